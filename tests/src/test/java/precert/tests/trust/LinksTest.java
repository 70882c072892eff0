package precert.tests.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.certificates.Proof;
import precert.checker.Verdict;
import precert.cli.Shell;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;

/** At each link, {@code check} rejects a wrong file for the right reason, with fresh digests. */
class LinksTest {
  private static final String SOURCE =
      """
      (define (down n) (if (<= n 0) 40 (+ 2 (down (- n 1)))))
      (write "hello")
      (down (char->integer (read-char)))
      """;
  private static final Compilation RIGHT = new Compilation(SOURCE);
  private static final Build BUILD = RIGHT.build;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void theRightFilesAreAccepted() {
    shell = new Shell(folder);
    BUILD.save(shell);
    shell.succeed("check", "program.cert.json");
  }

  @Test
  void formatRefusesAFieldThatItDoesNotKnow() {
    assertRejected(BUILD.set("instances/0/trusted", 1), "format", "trusted");
  }

  @Test
  void filesRefusesWhatDoesNotMatchItsDigest() {
    shell.write("program.scm", SOURCE + "; A remark.");
    assertRejected("files", "program.scm: the SHA-256");
    BUILD.save(shell);
    shell.write("program", Arrays.copyOf(BUILD.executable(), BUILD.executable().length + 1));
    assertRejected("files", "program: the SHA-256");
  }

  @Test
  void expansionRefusesAnotherSourceOrNoTerm() {
    assertRejected(BUILD.withSource(SOURCE.replace("40", "41")), "expansion", "line 1: .*41.*40");
    assertRejected(BUILD.editList("term", List::clear), "expansion", "number of forms");
  }

  @Test
  void rewritesRefusesNoStepsAndARepeatedStep() {
    assertRejected(BUILD.editList("steps", List::clear), "rewrites", "not Simple");
    int step = firstStep("begin-drop");
    assertRejected(
        BUILD.editList("steps", steps -> steps.add(step, steps.get(step))),
        "rewrites",
        "step " + (step + 2) + " .*not in the term");
  }

  @Test
  void rewritesRefusesAnUnknownRuleAndAConditionLeftOut() {
    assertRejected(BUILD.set("steps/0/rule", "trust-me"), "rewrites", "step 1 .*no such rule");
    assertRejected(
        BUILD.editList("steps/" + firstStep("begin-drop") + "/conditions", List::clear),
        "rewrites",
        "conditions.*side-effect-free");
  }

  @Test
  void typesRefusesAMissingOrWrongType() {
    assertRejected(BUILD.editMembers("types", Map::clear), "types", "no type|number of types");
    int down =
        RIGHT.front.pal().procedures().stream()
            .filter(procedure -> procedure.name().equals("down"))
            .findFirst()
            .orElseThrow()
            .variable();
    assertRejected(BUILD.set("types/" + down, "(-> Int Chr)"), "types", "Chr.*Int|Int.*Chr");
  }

  @Test
  void executableRefusesAnotherStringOrLayout() {
    assertRejected(BUILD.withSource(SOURCE.replace("hello", "jello")), "executable", "of string");
    assertRejected(
        BUILD.set("layout/runtime", BUILD.number("layout/runtime") + 2), "executable", "the start");
    assertRejected(
        BUILD.set("layout/heap", BUILD.number("layout/heap") + 4), "executable", "the runtime");
  }

  @Test
  void storageLayoutRefusesOtherCodeThoughAllElseAgrees() {
    assertRejected(
        RIGHT.impersonatedBy(SOURCE.replace("40", "41")),
        "storage layout",
        "expected 40, found 41");
  }

  @Test
  void storageLayoutRefusesNoInstances() {
    assertRejected(
        BUILD.editList("instances", List::clear), "storage layout", "entry point: .*no instance");
  }

  @Test
  void storageLayoutRefusesAFalseInstanceThatNothingReaches() {
    Label dead = new Label();
    Build extended =
        RIGHT.edit(code -> code.addAll(List.of(new Item.Mark(dead), Plain.of(Opcode.RTS))));
    assertThat(extended.check()).isInstanceOf(Verdict.Accepted.class);
    int last = extended.list("instances").size();
    assertRejected(
        extended
            .editList("instances", instances -> instances.add(instances.get(0)))
            .set("instances/" + last + "/address", dead.address()),
        "storage layout",
        "on a path from instance " + last);
  }

  @Test
  void storageLayoutRefusesCodeThatSpinsWhilePalStandsStill() {
    Label label = RIGHT.linked.assembly().claims().get(0).label();
    Item mark = new Item.Mark(label);
    assertRejected(
        RIGHT.replace(RIGHT.items.indexOf(mark), mark, new Item.Jump(label)),
        "storage layout",
        "stand.* still");
  }

  private static int firstStep(String rule) {
    return BUILD.proof().steps().stream().map(Proof.Step::rule).toList().indexOf(rule);
  }

  private void assertRejected(Build wrong, String link, String reason) {
    wrong.save(shell);
    assertRejected(link, reason);
  }

  private void assertRejected(String link, String reason) {
    Shell.Result result = shell.precert("check", "program.cert.json");
    assertThat(result.output()).startsWith("rejected: " + link + ": ").containsPattern(reason);
    assertThat(result.status()).isEqualTo(1);
  }
}
