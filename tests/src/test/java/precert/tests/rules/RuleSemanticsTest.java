package precert.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import precert.compiler.prescheme.interpret.Ending;

/** Holds each of the checker's rules to the source interpreter, and shows each condition needed. */
class RuleSemanticsTest {
  private static final boolean IS_LONG = Boolean.getBoolean("precert.long");

  /** For each rule, so many accepted steps whose program has a defined run. */
  private static final int RUNS = IS_LONG ? 150 : 10;

  /** The most programs in the search for one counterexample. */
  private static final int SEARCH = 3000;

  /** The source's limit. A rewritten program, which may make more calls, gets ten times as many. */
  private static final int CALLS = 2000;

  private static final Path SOURCES =
      Path.of("../checker/src/main/java/precert/checker/prescheme/rewrite");
  private static final Replayer CHECKER = new Replayer();
  private static final LongAdder COMPARED = new LongAdder();

  /** A step, and the runs before and after it, of which the first is defined. */
  private record Trial(Script script, Script.Result step, Root.Behaviour was, Root.Behaviour is) {
    static Optional<Trial> of(Script script, Script.Result step, Root before, Root after) {
      Root.Behaviour was = before.run(CALLS);
      return was.ending() == Ending.Kind.EXITED
          ? Optional.of(new Trial(script, step, was, after.run(10 * CALLS)))
          : Optional.empty();
    }

    @Override
    public String toString() {
      return String.join(
          "\n", "" + script, step.pattern(), "=> " + step.replacement(), "" + was, "" + is);
    }
  }

  static List<String> rules() {
    return Grammar.rules();
  }

  static Stream<Arguments> conditions() {
    return Manual.rules().stream()
        .flatMap(rule -> Manual.conditions(rule).stream().map(name -> Arguments.of(rule, name)));
  }

  @Test
  void everyRuleOfTheCheckerIsInTheManualAndHasAGenerator() throws IOException {
    Set<String> words = new TreeSet<>(Manual.rules());
    Pattern literal = Pattern.compile("\"([a-z][a-z0-9-]*)\"");
    try (Stream<Path> files = Files.list(SOURCES)) {
      for (Path file : files.toList()) {
        literal.matcher(Files.readString(file)).results().forEach(it -> words.add(it.group(1)));
      }
    }
    String unknown = CHECKER.apply(new Script("@1", "no-rule")).refusal();
    words.removeIf(word -> CHECKER.apply(new Script("@1", word)).refusal().equals(unknown));
    assertThat(Grammar.rules()).containsExactlyInAnyOrderElementsOf(words);
    assertThat(Manual.rules()).containsExactlyInAnyOrderElementsOf(words);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aDefinedRunStaysTheSame(String rule) {
    Grammar grammar = new Grammar(rule.hashCode());
    int runs = 0;
    for (int tries = 0; runs < RUNS; tries++) {
      assertThat(tries).as("programs for %d defined runs", runs).isLessThan(100 + 30 * RUNS);
      runs += refines(grammar.script(rule)) ? 1 : 0;
      if (tries % 4 == 0) {
        refines(grammar.strayScript(rule));
      }
    }
  }

  /** Each pattern shows a change if its rule's predicate wrongly holds of the term at _. */
  @ParameterizedTest
  @CsvSource({
    "begin-drop, (begin @_ 1)",
    "beta-invariable 0, @(let ((y _)) (begin (bump) y))",
    "beta-side-effect-free 0, @(let ((x (+ *m* (vector-ref v 0)))) _)",
  })
  void noPredicateOverlooksAnActionAnywhereInATerm(String step, String pattern) {
    List<Script> scripts =
        new Grammar(0).hidingScripts(step, "(define r " + pattern + ") (show r)");
    assertThat(scripts.stream().filter(RuleSemanticsTest::refines).count())
        .as("steps that the checker took")
        .isLessThan(scripts.size());
  }

  @ParameterizedTest
  @MethodSource("conditions")
  void aDroppedConditionChangesARunUnlessTheManualCallsItStructural(String rule, String condition) {
    if (Manual.isStructural(rule, condition)) {
      List<Trial> trials = trialsWithout(rule, condition).limit(RUNS).toList();
      assertThat(trials).hasSize(RUNS).allMatch(trial -> trial.was().equals(trial.is()));
    } else {
      assertThat(counterexamples(rule, condition).findFirst()).isPresent();
    }
  }

  /** Without {@code not-delayed}, the rule is the second form of the paper's rule 6. */
  @Test
  void theSearchFindsThatThePapersBetaRuleDelaysARead() {
    assertWrongAnswer("beta-side-effect-free", "not-delayed");
  }

  /** Without {@code same-direction}, the rule is the paper's, on constant counts. */
  @Test
  void theSearchFindsThatThePapersShiftRuleKeepsLostBits() {
    assertWrongAnswer("shift-of-shift", "same-direction");
  }

  @AfterAll
  static void report() {
    if (IS_LONG) {
      System.out.println(rules().size() + " rules kept " + COMPARED + " defined runs");
    }
  }

  private static void assertWrongAnswer(String rule, String condition) {
    Optional<Trial> found =
        counterexamples(rule, condition)
            .filter(trial -> trial.is().ending() == Ending.Kind.EXITED)
            .findFirst();
    assertThat(found).isPresent();
    if (IS_LONG) {
      Script.Result step = found.get().step();
      System.out.println("unsound: " + step.pattern() + " => " + step.replacement());
    }
  }

  /** Whether there was a defined run to keep. */
  private static boolean refines(Script script) {
    Script.Result step = CHECKER.apply(script);
    if (!step.isAccepted()) {
      return false;
    }
    Root before = new Root(step.before());
    Root after = new Root(step.after());
    assertThat(after.freeVariables())
        .as("the free variables after %s", script)
        .isSubsetOf(before.freeVariables());
    Optional<Trial> trial = Trial.of(script, step, before, after);
    trial.ifPresent(
        it -> {
          assertThat(it.is()).as("%s", it).isEqualTo(it.was());
          COMPARED.increment();
        });
    return trial.isPresent();
  }

  private static Stream<Trial> counterexamples(String rule, String condition) {
    return trialsWithout(rule, condition).filter(trial -> !trial.was().equals(trial.is()));
  }

  /** Steps that the checker refuses for this condition, and would take but for it. */
  private static Stream<Trial> trialsWithout(String rule, String condition) {
    Grammar grammar = new Grammar(rule.hashCode());
    return Stream.generate(() -> grammar.script(rule))
        .limit(SEARCH)
        .filter(script -> CHECKER.apply(script).refusal().contains("condition " + condition + " "))
        .flatMap(
            script -> {
              Script.Result step = LaxChecker.replay(script, condition);
              return step.isAccepted()
                  ? Trial.of(script, step, new Root(step.before()), new Root(step.after())).stream()
                  : Stream.empty();
            });
  }
}
