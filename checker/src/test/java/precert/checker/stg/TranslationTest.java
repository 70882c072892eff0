package precert.checker.stg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static precert.checker.Rejections.assertRejects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.checker.refusal.Budget;

/** The code and the points here were written from the manual, not by the compiler. */
class TranslationTest {
  private static final String SOURCE =
      "letrec a = A; b = B a; f = \\x. case x of { B y -> a } in f b";
  private static final String CODE =
      """
      main:
        ALLOC 1
        ALLOC 1
        ALLOC 0
        BUILDCLS 0 a.2 []
        BUILDCLS 1 b.6 [(STACK,0)]
        BUILDCLS 2 f.11 [(STACK,0)]
        BUILDENV [(STACK,1)]
        BUILDENV [(STACK,3)]
        SLIDE [(1,0), (0,0), (1,3)]
        ENTER
      f.11:
        ARGCHECK 1
        BUILDENV [(NODE,1)]
        PUSHALTS case.16
        BUILDENV [(STACK,2)]
        SLIDE [(1,0), (0,0)]
        ENTER
      case.16/B:
        BUILDENV [(STACK,0)]
        SLIDE [(1,0), (0,2)]
        ENTER
      a.2:
        RETURNCON A 0
      b.6:
        RETURNCON B 1
      """;

  private final Map<String, Point> points = new HashMap<>();

  TranslationTest() {
    point("main+0", null, Map.of());
    point("main+6", "main+0", Map.of(), "a.2", "b.6", "f.11");
    point("main+7", "main+6", Map.of(), "args 1");
    point("f.11+1", null, Map.of("a.2", 1), "x.14");
    point("f.11+3", "f.11+1", Map.of(), "alts", "a.2");
    point("case.16/B+0", "f.11+1", Map.of("y.21", 1), "a.2");
  }

  private void point(String name, String below, Map<String, Integer> closure, String... stack) {
    points.put(name, new Point(List.of(stack), Optional.ofNullable(below), closure));
  }

  private static Fun normalise(String source) {
    return Normaliser.normalise(source, new Budget(1000, "names"));
  }

  private Map<String, Integer> check(String code, int limit) {
    return Translation.check(
        normalise(SOURCE), code.getBytes(UTF_8), points, new Budget(limit, "names"));
  }

  private Map<String, Integer> check(String code) {
    return check(code, 1000);
  }

  private static String edited(String from, String to) {
    assertNotEquals(CODE, CODE.replace(from, to));
    return CODE.replace(from, to);
  }

  @Test
  void acceptsTheTranslationAndCountsIt() {
    assertEquals(
        Map.of("closures", 3, "alternatives", 1, "points", 6, "instructions", 21), check(CODE));
  }

  @Test
  void acceptsATrimmerWithMoreThanIsNeeded() {
    point("f.11+1", null, Map.of("a.2", 1, "b.6", 2), "x.14");
    point("f.11+3", "f.11+1", Map.of("b.6", 2), "alts", "a.2");
    String code =
        edited("f.11 [(STACK,0)]", "f.11 [(STACK,0), (STACK,1)]")
            .replace("main:\n  ALLOC 1", "main:\n  ALLOC 2");
    assertEquals(6, check(code).get("points"));
  }

  @Test
  void rejectsAnAlternativeThatReadsTheNodeOfItsCase() {
    point("f.11+3", "f.11+1", Map.of("a.2", 1), "alts");
    point("case.16/B+0", "f.11+1", Map.of("y.21", 1));
    String code =
        edited("BUILDENV [(NODE,1)]", "BUILDENV []")
            .replace("(STACK,2)", "(STACK,1)")
            .replace("B:\n  BUILDENV [(STACK,0)]", "B:\n  BUILDENV [(NODE,1)]");
    assertEquals(
        "case.16/B+0 (code line 20)",
        assertRejects("a.2 is in neither environment", () -> check(code))
            .where()
            .orElseThrow()
            .toString());
  }

  @Test
  void rejectsATrimmerThatLacksAFreeVariable() {
    point("f.11+1", null, Map.of(), "x.14");
    assertRejects("a.2 is saved, but is not in the closure", () -> check(CODE));
  }

  @Test
  void rejectsATrimmerThatNamesAVariableOutOfScope() {
    point("f.11+1", null, Map.of("a.2", 1, "x.14", 2), "x.14");
    point("f.11+3", "f.11+1", Map.of("x.14", 2), "alts", "a.2");
    String code = edited("main:\n  ALLOC 1", "main:\n  ALLOC 2");
    assertRejects("x.14 is in neither environment", () -> check(code));
  }

  @Test
  void rejectsAClosureWithAGapOrASharedSlot() {
    point("f.11+1", null, Map.of("a.2", 2), "x.14");
    assertRejects("the closure environment", () -> check(CODE));
    point("f.11+1", null, Map.of("a.2", 1, "b.6", 1), "x.14");
    assertRejects("the closure environment", () -> check(CODE));
  }

  @Test
  void rejectsAWrongStackEnvironment() {
    point("main+7", "main+0", Map.of(), "args 1");
    assertRejects("the point below", () -> check(CODE));
    point("main+7", "main+6", Map.of(), "args 2");
    assertRejects("the stack environment", () -> check(CODE));
    point("f.11+3", "f.11+1", Map.of(), "a.2");
    assertRejects("does not start with alts", () -> check(CODE));
  }

  @Test
  void rejectsAPointTooManyOrTooFew() {
    point("main+8", "main+7", Map.of());
    assertRejects("the program has no point main+8", () -> check(CODE));
    points.remove("main+7");
    assertRejects("the certificate has no point main+7", () -> check(CODE));
  }

  @Test
  void rejectsCodeThatTheProgramDoesNotAccountFor() {
    assertRejects("no sequence case.16/A", () -> check(CODE + "case.16/A:\n  ENTER\n"));
    assertRejects("the label is repeated", () -> check(CODE + "a.2:\n  RETURNCON A 0\n"));
    assertRejects("expected the end, found ENTER", () -> check(CODE + "  ENTER\n"));
    assertRejects("neither a label nor", () -> check("  ENTER\n" + CODE));
    assertRejects("does not end with a line end", () -> check(CODE.strip()));
  }

  @Test
  void stopsAtItsBudget() {
    assertRejects("past the limit of 10 names", () -> check(CODE, 10));
    String wide = "case A of { C" + " _".repeat(100) + " -> K" + " C".repeat(100) + " }";
    assertRejects("past the limit of 1000 names", () -> normalise(wide));
  }

  @Test
  void namesArgumentsAndMergesNestedApplicationsAndLambdas() {
    Fun first = new Fun.Lambda(List.of("x.4", "y.7"), new Fun.Variable("x.4"));
    Fun function = new Fun.Letrec(Map.of("_.3", first), new Fun.Variable("_.3"));
    Map<String, Fun> arguments =
        Map.of(
            "_.11", new Fun.Construction("A", List.of()),
            "_.15", new Fun.Construction("A", List.of()),
            "_.13", new Fun.Construction("B", List.of("_.15")));
    assertEquals(
        new Fun.Letrec(arguments, new Fun.Application(function, List.of("_.11", "_.13"))),
        normalise("((\\x. \\y. x) A) (B A)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "K (\\x. x) x | x is unbound",
        "\\_. _ | _ is unbound",
        "letrec a = A; a = A in a | a is bound twice",
        "case A of { A -> A; A -> B } | a second alternative for A",
        "case A of { B x -> case x of { B -> x } } | differ in arity",
        "case B A A of { B x -> x } | more arguments than its patterns",
        "A ) | expected the end, found )",
        "S 1 | expected the end, found 1"
      })
  void refusesWhatIsNotAProgram(String source, String reason) {
    assertRejects(reason, () -> normalise(source));
  }
}
