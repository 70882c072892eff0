package precert.cli.arith;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import precert.cli.CertificateSchema;
import precert.cli.Shell;
import precert.cli.TextProgram;
import precert.compiler.arith.Arith;

class ArithTest {
  private static final String PAPER = "(x + 3) + (x + (y + 2))";
  private static final int SEEDS = Boolean.getBoolean("precert.long") ? 3000 : 60;

  private Shell shell;

  @BeforeEach
  void open(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private TextProgram compile(String source) {
    return TextProgram.compile(shell, "e.arith", source);
  }

  /** What the machine prints, which the semantics must print too. */
  private String value(String source, String settings) {
    shell.write("e.arith", source);
    String command = ("run e.arith " + settings).strip();
    String output = shell.succeed(command.split(" ")).output();
    assertThat(shell.succeed((command + " --on source").split(" ")).output()).isEqualTo(output);
    return output;
  }

  @Test
  void thePapersExampleGivesThePapersListing() throws IOException {
    TextProgram program = compile(PAPER);
    assertThat(program.code().replace('\n', ','))
        .isEqualTo(
            "load x,sto t,li 3,add t,sto t,load x,sto t + 1,load y,sto t + 2,li 2,add t + 2,"
                + "add t + 1,add t,");
    assertThat(CertificateSchema.violations(program.certificate())).isEmpty();
    assertThat(shell.succeed("check", "code.cert.json").output())
        .startsWith(
            "accepted: arith, 2 variables, 13 instructions; map: {x=0, y=1}; t: 2; files: ");
  }

  static Stream<Path> examples() throws IOException {
    return Files.list(Path.of("../examples/arith"))
        .filter(file -> file.toString().endsWith(".arith"));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleGivesItsOutput(Path file) throws IOException {
    String stem = file.toString().replaceFirst("\\.arith$", "");
    Path settings = Path.of(stem + ".args");
    assertThat(
            value(Files.readString(file), Files.exists(settings) ? Files.readString(settings) : ""))
        .isEqualTo(Files.readString(Path.of(stem + ".out")));
  }

  @Test
  void aVariableCalledTIsNotTheTemporary() {
    assertThat(value("x * t + (t + t1) # one\n-- two\n; three", "--set x=2 --set t=5 --set t1=-1"))
        .isEqualTo("14\n");
  }

  private record Sample(String text, BigInteger value) {}

  private static Sample random(Random random, int depth, boolean factor) {
    if (depth == 0 || random.nextInt(5) == 0) {
      int choice = random.nextInt(6);
      long value = choice < 3 ? List.of(7, -3, 11).get(choice) : random.nextInt(200) - 100;
      String text = choice < 3 ? List.of("x", "y", "t").get(choice) : Long.toString(value);
      return new Sample(text, BigInteger.valueOf(value));
    }
    boolean product = random.nextBoolean();
    Sample a = random(random, depth - 1, product);
    Sample b = random(random, depth - 1, product);
    String text = a.text + (product ? "*" : " + ") + b.text;
    return new Sample(
        (factor && !product) || random.nextBoolean() ? "(" + text + ")" : text,
        product ? a.value.multiply(b.value) : a.value.add(b.value));
  }

  @Test
  void randomExpressionsHaveTheirValueOnBothLevels() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Sample sample = random(new Random(seed), 6, false);
      assertThat(value(sample.text, "--set x=7 --set y=-3 --set t=11"))
          .as(sample.text)
          .isEqualTo(sample.value + "\n");
    }
  }

  @Test
  void everyDroppedOrReplacedInstructionIsRejected() {
    TextProgram program = compile("(x + 3) * (y + (z * 2))");
    List<String> lines = program.code().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> changed = new ArrayList<>(lines);
      for (String other : lines) {
        changed.set(i, other);
        assertThat(program.withCode(String.join("\n", changed) + "\n").verdict())
            .startsWith(other.equals(lines.get(i)) ? "accepted" : "rejected: theorem 1");
      }
      changed.remove(i);
      assertThat(program.withCode(String.join("\n", changed) + "\n").verdict())
          .startsWith("rejected: theorem 1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x + y       | load y,add x                        | accepted
          x + y       | load  y,sto t  +  7,add 0           | accepted
          x + y       | load x,sto t,load y,add x,sto x,sto t + 1,load t,sto x,load t + 1 | accepted
          x + y       | load x,add y                        | expected (x + y), found (y + x)
          x + y + 1   | load y,sto t,li 1,add t,add x       | ac is not the source's value
          2 + 3       | li 5                                | expected (2 + 3), found 5
          x * 1       | load x                              | expected (x * 1), found x
          x + y       | load y,add x,sto y                  | register 1, below t, changes
          x + 0       | load t,add x                        | expected 0, found c(1)
          x           | sto t,load t                        | found c(ac)
          x           | li x                                | code line 1: li needs an integer
          x           | load z                              | z is not a register
          x           | load t + -1                         | t + -1 is not a register
          x           | load x,halt 0                       | code line 2: unknown instruction halt
          x           | load                                | an instruction needs an operand
          """)
  void codeIsJudgedOnSymbolsWhoeverWroteIt(String source, String code, String verdict) {
    assertThat(compile(source).withCode(code.replace(',', '\n') + "\n").verdict())
        .contains(verdict);
  }

  @Test
  void aRegisterBelowTIsProtectedEvenIfNoVariableHasIt() {
    TextProgram program = compile("x").replaceInCertificate("\"t\": 1", "\"t\": 5");
    assertThat(program.withCode("load x\nsto 5\n").verdict()).startsWith("accepted");
    assertThat(program.withCode("load x\nsto 4\n").verdict())
        .endsWith("register 4, below t, changes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "y": 1 | "y": 0         | map: x and y share a register
          "t": 2 | "t": 1         | map: the register of y is not below t
          "y": 1 | "z": 1         | map: the variables: expected [x, y], found [x, z]
          "t": 2 | "t": 2, "u": 1 | format: the certificate: unknown field "u"
          """)
  void aFalseMapIsRejected(String text, String replacement, String reason) {
    assertThat(compile(PAPER).replaceInCertificate(text, replacement).verdict())
        .isEqualTo("rejected: " + reason);
  }

  @ParameterizedTest
  @CsvSource({
    "(x + 3) + (x + (y + 1)), theorem 1",
    "x + 3 + x + (y + 2), theorem 1",
    "(x + 3) + (x + (y + 2)) y, source",
    "(x + 3) + (x + (y + 2), source",
    "(x + 3) + (x + (y + -)), source"
  })
  void aChangedSourceIsRejected(String source, String link) {
    assertThat(compile(PAPER).withSource(source).verdict()).startsWith("rejected: " + link);
  }

  @ParameterizedTest
  @CsvSource({"t + 1, t", "mul, add", "sto t, sto x", "load y, load x"})
  void aPlantedBugStopsTheCompiler(String right, String wrong) {
    shell.write("e.arith", "x * (y + 2)");
    Shell buggy =
        shell.with(new TextProgram.Buggy(new Arith(), code -> code.replace(right, wrong)));
    assertThat(buggy.precert("compile", "e.arith").status()).isEqualTo(3);
    assertThat(shell.files()).doesNotContain("e.acc");
  }

  @Test
  void longAndDeepExpressionsNeedNoMoreStack() {
    assertThat(value("1" + "+1".repeat(20_000), "")).isEqualTo("20001\n");
    assertThat(value("1+(".repeat(10_000) + "1" + ")".repeat(10_000), "")).isEqualTo("10001\n");
    shell.write("e.arith", "(".repeat(100_001));
    assertThat(shell.precert("run", "e.arith").error())
        .startsWith("e.arith:1:100001: error: this is nested");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''      | 1:1: error: an expression expected, the end of the file found
          1 +     | 1:3: error: an operand after this expected, the end of the file found
          1 + * 2 | 1:5: error: an integer, a variable or ( expected, * found
          1 - 2   | 1:3: error: + or * expected, - found
          2x      | 1:2: error: + or * expected, x found
          1 + (2  | 1:5: error: this parenthesis is never closed
          1)      | 1:2: error: this parenthesis closes nothing
          1 + x   | 1:5: error: x has no value; give it one with --set x=INTEGER
          """)
  void anErrorHasItsPlace(String source, String message) {
    shell.write("e.arith", source);
    Shell.Result result = shell.precert("run", "e.arith");
    assertThat(result.error()).startsWith("e.arith:" + message + "\n");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aSettingMustBeAnIntegerAndAProgramOneFile() {
    shell.write("e.arith", "x");
    Shell.Result result = shell.precert("run", "e.arith", "--set", "x=four");
    assertThat(result.error())
        .isEqualTo("precert: error: --set x needs an integer, not \"four\"\n");
    assertThat(result.status()).isEqualTo(2);
    assertThat(shell.precert("compile", "e.arith", "e.arith").error())
        .contains("is one expression");
  }

  @Test
  void aTraceShowsEachState() {
    shell.write("e.arith", "x * 3");
    assertThat(shell.precert("run", "e.arith", "--set", "x=4", "--trace").error())
        .isEqualTo(
            """
            load x        ac = 4
            sto t         ac = 4  c(1) = 4
            li 3          ac = 3
            mul t         ac = 12
            """);
    assertThat(shell.precert("run", "e.arith", "--set", "x=4", "--trace", "--on", "source").error())
        .isEqualTo("value(x) = 4\nvalue(3) = 3\nvalue(4 * 3) = 12\n");
  }

  @Test
  void theObserverHearsWhatWasChecked() {
    assertThat(compile("x * 3").observed())
        .containsExactly(
            "format",
            "files",
            "source",
            "loc |  | x is in register 0 | [below t = 1, no other variable's]",
            "map",
            "theorem 1 |  | ac = (x * 3) | [no register below t = 1 changes]",
            "theorem 1");
  }
}
