package precert.tests.targets;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;
import precert.tests.generate.ProgramGenerator;

/** A program is accepted for every target, and does there what it does on Linux. */
class SameEverywhereTest {
  private static final int PROGRAMS =
      Integer.getInteger("precert.programs", System.getProperty("precert.long") == null ? 6 : 600);
  private static final List<String> TARGETS = List.of("atari", "amiga", "sbc");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, PROGRAMS);
  }

  private void assertSameAsOnLinux(String source, byte[] input, String target, String backEnd) {
    Shell shell = new Shell(folder).withInput(input);
    shell.write("p.scm", source);
    Shell.Result expected = shell.precert("run", "p.scm");
    Shell.Result found = shell.precert("run", "p.scm", "--target", target, "--backend", backEnd);
    assertThat(expected.error()).doesNotContain("error: ");
    assertThat(found.error()).doesNotContain("error: ");
    assertThat(found.status()).isEqualTo(expected.status());
    // A board's console has the error port's text too.
    if (!target.equals("sbc") || expected.error().isEmpty()) {
      assertThat(found.outputBytes()).isEqualTo(expected.outputBytes());
      assertThat(found.error()).isEqualTo(expected.error());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomProgram(int seed) {
    ProgramGenerator.Program program = ProgramGenerator.generate(seed, 1 + seed / 3 % 3);
    assertSameAsOnLinux(program.source(), program.input(), TARGETS.get(seed % 3), "default");
  }

  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga", "sbc"})
  void aProgramOfThePureBackEnd(String target) {
    String source =
        """
        (define *next* 0)
        (define (count n) (if (= n 0) 7 (begin (write "n=") (write-int n) (count (- n 1)))))
        (set! *next* (vector-ref (make-vector 3) 1))
        (count (+ *next* 3))
        """;
    assertSameAsOnLinux(source, new byte[0], target, "pure");
  }

  /** Its jumps are absolute, its tables' entries are out of reach, and its fixups lie far apart. */
  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga"})
  void aProgramLargerThanABranchCanSpan(String target) {
    StringBuilder source =
        new StringBuilder("(define (deep n) (if (= n 0) 0 (+ (case (remainder n 40)");
    for (int arm = 0; arm < 40; arm++) {
      source.append("((").append(arm).append(") ");
      for (int i = 0; i < 60; i++) {
        source
            .append("(set! *sum* (bitwise-xor (+ (* 5 *sum*) n) ")
            .append(100_003 * (60 * arm + i))
            .append("))");
      }
      source.append("(write-int *sum*))\n");
    }
    source.append("(else 0)) (deep (- n 1))))) (define *sum* 0) (deep 90)");
    assertSameAsOnLinux(source.toString(), new byte[0], target, "default");
    new Shell(folder).succeed("compile", "p.scm", "--target", target, "-o", "p");
    assertThat(new Shell(folder).read("p").length).isGreaterThan(1 << 15);
  }
}
