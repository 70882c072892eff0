package precert.cli.macscheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.CertificateSchema;
import precert.cli.Shell;
import precert.cli.TextProgram;
import precert.compiler.macscheme.MacScheme;

/** The code that the compiler writes, and what the checker makes of changes to it. */
class CertificateTest {
  private static final String EVERY_INSTRUCTION =
      """
      (define (f x y)
        (set! y (if (not x) (f y 1) ((lambda () 2))))
        (if y (lambda (z) (f z x)) (set! car (- x y))))
      (f 1 2)
      """;

  private Shell shell;

  @BeforeEach
  void open(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private TextProgram compile(String source) {
    return TextProgram.compile(shell, "p.mac", source);
  }

  private static String compact(String code) {
    return code.replaceAll(" *;.*", "").strip().replaceAll("\n *", "/").replaceAll(" +", " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          add-tail     | L1: lexical 0,1/op1 succ/push/lexical 0,0/op1 pred/push/fetch add/invoke
          add-non-tail | L1: save L2/lexical 0,1/push/lexical 0,0/op1 pred/push/fetch add/invoke/L2: op1 succ/restore
          """)
  void thePapersExamplesGiveThePapersListings(String name, String alternative) throws IOException {
    TextProgram program =
        compile(Files.readString(Path.of("../examples/macscheme", name + ".mac")));
    assertThat(compact(program.code()))
        .endsWith("P1: lexical 0,0/op1 zero?/branchf L1/lexical 0,1/restore/" + alternative);
  }

  @Test
  void allThirteenInstructionsAreUsedAndTheCertificateFitsTheSchema() throws IOException {
    TextProgram program = compile(EVERY_INSTRUCTION);
    assertThat(program.code())
        .contains(
            " save ",
            " restore",
            " const ",
            " fetch ",
            " lexical ",
            " set ",
            " setlex ",
            " lambda ",
            " branchf ",
            " invoke",
            " push",
            " op2 ",
            " illegal");
    assertThat(CertificateSchema.violations(program.certificate())).isEmpty();
  }

  @Test
  void codeGrowsLinearlyWithNestedAndConsecutiveIfs() {
    assertThat(compile("(if ".repeat(200) + "1" + " 2 3)".repeat(200)).code().lines()).hasSize(802);
    assertThat(compile("(if 1 2 3)".repeat(200) + "4").code().lines()).hasSize(1002);
  }

  @Test
  void bothOptimisationsApplyAndEnableEachOther() {
    TextProgram program = compile("(lambda (x)\n (if ((lambda () (not (not (not x))))) 1 2))");
    assertThat(compact(program.code()))
        .endsWith("P1: lexical 0,0/branchf L1/const 2/restore/L1: const 1/restore");
    assertThat(program.verdict())
        .isEqualTo("accepted: macscheme, 4 rewrites, 5 equations, 8 instructions");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if-not        | 0 | (if (zero? 3) 1 2)                   | the test's operator is not the primitive not
          if-not        | 1 | (lambda (not) (if (not 3) 1 2))      | the test's operator is not the primitive not
          if-not        | 1 | (if (not 3) 1 2) (define not succ)   | the test's operator is not the primitive not
          if-not        | 0 | (if (not 3 4) 1 2)                   | the test is not (not E)
          if-not        | 0 | (list (not 3) 1 2)                   | the node is not an if
          if-not        | 9 | (if (not 3) 1 2)                     | no such node
          if-not        | 0 | (if (not 3) 1 2)                     | the conditions: expected [not is the primitive], found []
          thunk-call    | 0 | (lambda () 3)                        | the node is not a call
          thunk-call    | 0 | (list)                               | the operator is not a lambda
          thunk-call    | 0 | ((lambda (x) x) 3)                   | the lambda has parameters
          thunk-call    | 0 | ((lambda () 3) 4)                    | the call has operands
          identity-call | 0 | ((lambda (x) x) 3)                   | the rule is invalid: ((lambda (x) x) E) allocates a location
          beta          | 0 | ((lambda (x) x) 3)                   | unknown rule
          """)
  void aRewriteNeedsItsConditions(String rule, int at, String source, String reason) {
    String step =
        "{\"rule\": \"%s\", \"at\": %d, \"conditions\": [], \"file\": 1, \"line\": 1}"
            .formatted(rule, at);
    TextProgram forged =
        compile("3")
            .withSource(source)
            .replaceInCertificate("\"rewrites\": []", "\"rewrites\": [" + step + "]");
    assertThat(forged.verdict())
        .isEqualTo("rejected: rewrites: step 1 (%s at node %d): %s", rule, at, reason);
  }

  @Test
  void theThirdOptimisationIsNeitherMadeNorAcceptedUnannounced() {
    assertThat(compile("((lambda (x) x) 3)").code()).contains("invoke");
    assertThat(compile("3").withSource("((lambda (x) x) 3)").verdict())
        .isEqualTo(
            "rejected: derivation: code line 2: the instruction: expected push, found restore");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "line": 2         | "line": 3         | the position: expected source 1, line 2
          "address": [1, 0] | "address": [0, 0] | the equation: expected t[lexical]
          "function": "e"   | "function": "t"   | entry 1: the equation: expected e[begin] at 1, found t[begin] at 1
          "form": "primop"  | "form": "call"    | the equation: expected t[primop]
          "derivation": [   | "x": 1, "derivation": [ | unknown field "x"
          """)
  void aFalseClaimIsRejected(String text, String replacement, String reason) {
    assertThat(compile(EVERY_INSTRUCTION).replaceInCertificate(text, replacement).verdict())
        .startsWith("rejected")
        .contains(reason);
  }

  @Test
  void aDerivationMustBeComplete() {
    assertThat(
            compile("3")
                .replaceInCertificate(
                    "{\"function\": \"e\", \"form\": \"constant\", \"at\": 1}", "")
                .verdict())
        .endsWith("the number of equations: expected 1, found 0");
  }

  @Test
  void aRemovedNodeCannotBeRewritten() {
    TextProgram program = compile("((lambda () ((lambda () 1))))");
    TextProgram outerFirst =
        program
            .replaceInCertificate("\"at\": 2,", "\"at\": 7,")
            .replaceInCertificate("\"at\": 0,", "\"at\": 2,")
            .replaceInCertificate("\"at\": 7,", "\"at\": 0,");
    assertThat(outerFirst.verdict()).endsWith("step 2 (thunk-call at node 2): no such node");
  }

  /** Each is refused for its code, and not merely because the derivation's lines have moved. */
  @Test
  void everyDroppedOrReplacedInstructionIsRejected() {
    TextProgram program = compile(EVERY_INSTRUCTION);
    List<String> lines = program.code().replaceAll(" *;.*", "").lines().toList();
    List<String> instructions = lines.stream().map(line -> line.substring(8)).distinct().toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> changed = new ArrayList<>(lines);
      for (String other : instructions) {
        changed.set(i, lines.get(i).substring(0, 8) + other);
        assertThat(program.withCode(String.join("\n", changed) + "\n").verdict())
            .as("line %d as %s", i + 1, other)
            .startsWith(changed.equals(lines) ? "accepted" : "rejected: derivation: code line");
      }
      changed.remove(i);
      assertThat(program.withCode(String.join("\n", changed) + "\n").verdict())
          .startsWith("rejected: derivation: code line");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1                | const 1/restore/push                  | line 3: no equation gives this instruction
          1                | const 1                               | expected restore, found the end of the code
          1                | A: jump A                             | no later line has the label A
          1                | A: const 1/A: restore                 | a label is repeated
          'car             | const car/restore                     | expected const 'car, found const car
          (if 1 '(2) '(2)) | const 1/branchf A/A: const '(2)/restore | the instruction is used twice
          (- (if 1 2 3))   | const 1/branchf A/const 2/jump B/A: const 3/op1 -/B: restore | the arms go on at different lines
          (lambda (x) (x)) | lambda 1,A/restore/A: save B/lexical 0,0/invoke/B: restore | expected lexical 0,0, found save B
          (lambda (x) (lambda (x) x)) | lambda 1,A/restore/A: lambda 1,B/restore/B: lexical 1,0/restore | expected lexical 0,0
          (lambda (car) (car 1)) | lambda 1,A/restore/A: const 1/op1 car/restore | expected push, found op1 car
          (set! car 1)     | const 1/set car/restore               | expected illegal, found set car
          """)
  void codeThatNoEquationGivesIsRejected(String source, String code, String reason) {
    assertThat(compile(source).withCode(code.replace('/', '\n') + "\n").verdict())
        .startsWith("rejected: derivation")
        .contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (lambda (x) 2)         | derivation
          (lambda (x y) 1)       | derivation
          (lambda (x) 1) 2       | derivation
          (lambda (x) 1          | expansion
          (lambda (x) 1))        | expansion
          (lambda (x . y) 1)     | expansion
          (lambda (x x) 1)       | expansion
          (lambda x 1)           | expansion
          (lambda (x))           | expansion
          (lambda (#x) 1)        | expansion
          (lambda (x) (if 1 1 1 1)) | expansion
          (define begin 1)       | expansion
          """)
  void aChangedSourceIsRejected(String source, String link) {
    assertThat(compile("(lambda (x) 1)").withSource(source).verdict())
        .startsWith("rejected: " + link);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lexical 1,  | lexical 0,
          setlex +0,1 | set y
          save +L\\d  | push
          op2         | op1
          jump +L\\d  | restore
          illegal     | restore
          lambda +2   | lambda 1
          """)
  void aPlantedBugStopsTheCompiler(String right, String wrong) {
    shell.write("p.mac", EVERY_INSTRUCTION);
    Shell buggy =
        shell.with(new TextProgram.Buggy(new MacScheme(), code -> code.replaceAll(right, wrong)));
    Shell.Result result = buggy.precert("compile", "p.mac");
    assertThat(result.error()).contains("rejected: derivation: code line");
    assertThat(result.status()).isEqualTo(3);
    assertThat(shell.files()).doesNotContain("p.msm");
  }

  @Test
  void theObserverHearsEachRewriteAndEquation() {
    assertThat(compile("(lambda (x)\n (if (not x) 1 2))").observed())
        .containsSubsequence(
            "expansion",
            "if-not | source 1, line 2 | (if (not x) 1 2) => (if x 2 1) | [not is the primitive]",
            "rewrites",
            "e[lambda] | source 1, line 1 | starts at code line 1 | []",
            "t[lexical] | source 1, line 2 | starts at code line 3 | [x is at 0,0]",
            "derivation");
  }
}
