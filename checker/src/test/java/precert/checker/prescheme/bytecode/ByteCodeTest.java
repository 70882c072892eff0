package precert.checker.prescheme.bytecode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import precert.certificates.Proof;
import precert.checker.prescheme.pal.Derivation;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Sample;

/**
 * Which terms are Pure. Each has a standard {@code fin} and an own {@code f}, so N0 is 0 and N 1.
 */
class ByteCodeTest {
  @Test
  void theOperandOfTheLastExitIsInTailPosition() {
    Sample sample = sample("x", "(begin 0 (primitive-exit (fin (f 1))))");
    int start = Derivation.derive(sample.program).code().size();
    PalProgram pal =
        derive(
            sample,
            "closerecs -1 1, constant 0 1, fetch-local 0 2, tail-call 0 3, fetch-local 1 1, halt 1 2");
    assertEquals(new Instruction.Jump(start - 1), pal.code().get(0));
    assertEquals(start + 8 * 6, pal.code().size());
    assertEquals(start + 8 * 4, pal.procedures().get(sample.variable("f").number()).entry());
  }

  @Test
  void aCallThatReturnsIsRejected() {
    assertRejected("a call must return", "x", "(begin (f 1) (primitive-exit (fin 0)))");
  }

  @Test
  void anExitInACommandMakesNoTailCall() {
    assertRejected(
        "a call must return", "x", "(begin (primitive-exit (fin (f 1))) (primitive-exit (fin 0)))");
  }

  @Test
  void aStandardProcedureMayCallNeitherAnOwnOneNorAValue() {
    assertRejected("calls another kind", "(f x)", "(begin 0 (primitive-exit (fin 0)))");
    assertRejected("calls another kind", "(x 1)", "(begin 0 (primitive-exit (fin 0)))");
  }

  @Test
  void aStandardProcedureIsNoValue() {
    assertRejected("used as a value", "x", "(begin 0 (primitive-exit (fin (f fin))))");
    assertRejected("used as a value", "fin", "(begin 0 (primitive-exit (fin 0)))");
  }

  @Test
  void severalResultsTakeAllTheirOperandsFromTheStack() {
    Sample sample = sample("x", "(begin (values 1 2 3) (primitive-exit (fin 0)))");
    PalProgram pal =
        derive(
            sample,
            "closerecs -1 1, constant 0 1, constant 0 2, constant 0 3, prim-apply/ignore 0 4,"
                + " constant 0 1, halt 0 2, fetch-local 1 1, halt 1 2");
    assertTrue(pal.code().lastIndexOf(new Instruction.Dispose(3)) > pal.code().size() - 8 * 5);
  }

  @Test
  void theRootMustEndByGivingOneAnswerToAStandardProcedure() {
    assertRejected("no exit ends the root", "x", "(begin 0 (primitive-exit (f 0)))");
    assertRejected("no exit ends the root", "x", "(begin 0 (primitive-exit (fin 0 0)))");
    assertRejected("no exit ends the root", "x", "(begin 0 (fin 0))");
  }

  @Test
  void theLocalsOfAStandardProcedureDoNotCountTowardsN() {
    Sample sample = sample("(let ((y x)) y)", "(begin 0 (primitive-exit (fin 0)))");
    PalProgram pal =
        derive(sample, "closerecs -1 1, constant 0 1, halt 0 2, fetch-local 1 1, halt 1 2");
    assertEquals(Derivation.derive(sample.program).code().size() + 8 * 5, pal.code().size());
  }

  private static void assertRejected(String reason, String standard, String main) {
    assertRejects(reason, () -> derive(sample(standard, main), "closerecs -1 1"));
  }

  private static Sample sample(String standard, String main) {
    return Sample.of(
            "(letrec ((fin (lambda (x) " + standard + ")) (f (lambda (n) n))) " + main + ")")
        .inPrelude("fin");
  }

  /** Each point is an instruction's name, up and sp. */
  private static PalProgram derive(Sample sample, String points) {
    PalProgram usual = Derivation.derive(sample.program);
    List<String> listed = new ArrayList<>();
    List<Proof.Instance> instances = new ArrayList<>();
    for (String point : points.split(", ", -1)) {
      String[] parts = point.split(" ", -1);
      String up = "(- base " + 4 * (Integer.parseInt(parts[1]) + 1) + ")";
      var holds = new TreeMap<>(Map.of("a1", up, "a2", "(- base 4)", "a3", "(- base 8)"));
      int at = usual.code().size() + 8 * listed.size();
      instances.add(
          new Proof.Instance(0, at, List.of(), 0, 2, 0, holds, List.of(), new TreeMap<>()));
      listed.add(parts[0] + " N0=0 up=" + parts[1] + " N=1 sp=" + parts[2]);
    }
    Proof.Layout layout =
        new Proof.Layout(0, 0, new TreeMap<>(), new TreeMap<>(), List.of(), List.of());
    Proof proof = new Proof(List.of(), List.of(), new TreeMap<>(), layout, List.of(), instances);
    return ByteCode.derive(sample.program, usual, proof, listed);
  }
}
