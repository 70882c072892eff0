package precert.tests.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static precert.tests.targets.Made.target;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.link.TargetException;
import precert.tests.targets.Made.Run;

/** Heaps and stacks fit their machines, and a program pays only for what it uses. */
class MemoryTest {
  /** The calls are through values of two arities, neither of which leads back to itself. */
  static final String NESTED_CALLS =
      """
      (define (inner a b) (+ (quotient 1000000 a) (write-int b) a b))
      (define (other a b) (- a b))
      (define (outer a) (+ a (*two* a (+ a 1)) (*two* 7 a)))
      (define *two* inner)
      (define *one* outer)
      (when (char=? #\\x (read-char)) (set! *two* other) (set! *one* (lambda (a) a)))
      (*one* 3)
      0
      """;

  static final String ENDLESS_RECURSION =
      """
      (define (deep n) (+ (deep (+ n 1)) (quotient n 3)))
      (write "so far\\n")
      (deep 0)
      """;

  private static String refusal(String source, Target target) {
    Throwable thrown = catchThrowable(() -> Made.unchecked(source, target));
    assertThat(thrown).isInstanceOf(TargetException.class);
    return thrown.getMessage();
  }

  @ParameterizedTest
  @ValueSource(strings = {"megadrive", "sbc"})
  void helloTakesAKibibyteOfRomAnd256BytesOfRam(String name) throws IOException {
    Made hello = Made.of(Files.readString(Path.of("../examples/hello.scm")), name);
    int top = ByteBuffer.wrap(hello.file()).getInt();
    assertThat(hello.file().length).isLessThanOrEqualTo(1024);
    assertThat(top + 8 - target(name).boardNumbers().get("board-ram-start"))
        .isLessThanOrEqualTo(256);
    assertThat(hello.run().output()).isEqualTo("Hello, world!\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"linux", "atari", "amiga", "megadrive", "sbc"})
  void theHeapHasJustTheSizeThatWasAskedFor(String name) {
    String source =
        "(make-vector 255) (write \"a\") (make-vector 1) (write \"b\") (make-vector 1) 0";
    Run run = Made.of(source, target(name).withHeap(1024)).run();
    assertThat(run.output() + run.error()).isEqualTo("about of memory\n");
    assertThat(run.status()).isEqualTo(70);
  }

  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga", "megadrive", "sbc"})
  void newVectorsAreZerosWhateverTheRamHeld(String name) {
    String source =
        """
        (define v (make-vector 1000))
        (do ((i 0 (+ i 1)) (all 0 (bitwise-ior all (vector-ref v i)))) ((= i 1000) (if (= 0 all) 7 1)))
        """;
    assertThat(Made.of(source, name).run().status()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga", "megadrive", "sbc"})
  void withoutRecursionTheCompilerSaysHowMuchStackIsNeeded(String name) {
    String message = refusal(NESTED_CALLS, target(name).withStack(8));
    assertThat(message).matches("the stack has 8 bytes, but the program needs \\d+");
    int needed = Integer.parseInt(message.replaceAll(".* ", ""));
    refusal(NESTED_CALLS, target(name).withStack(needed - 4));
    Made exact = Made.of(NESTED_CALLS, target(name).withStack(needed));
    assertThat(exact.file()).isEqualTo(Made.unchecked(NESTED_CALLS, target(name)).file());
    assertThat(exact.run().output()).isEqualTo("43");
  }

  @ParameterizedTest
  @ValueSource(strings = {"atari", "amiga", "megadrive", "sbc"})
  void anOverflowStopsWithAMessageAfterTheOutputSoFar(String name) {
    Run run = Made.of(ENDLESS_RECURSION, name).run();
    assertThat(run.output() + run.error()).isEqualTo("so far\nstack overflow\n");
    assertThat(run.status()).isEqualTo(139);
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 68, 72, 1000, 4096})
  void anOverflowStaysInsideTheStackAndUsesMostOfIt(int bytes) {
    Run run = Made.of(ENDLESS_RECURSION, target("sbc").withStack(bytes)).run();
    assertThat(run.status()).isEqualTo(139);
    assertThat(run.result().stackBytes()).isBetween(bytes - 64, bytes);
  }

  @Test
  void aProgramTooLargeForRamIsRefusedWithTheFigures() {
    assertThat(refusal("(make-vector 1) 0", target("megadrive").withHeap(65_536).withStack(1024)))
        .matches(
            "the program needs 66,\\d+ bytes of RAM \\(65,536 of heap, 1,024 of stack and \\d+"
                + " besides\\), but the machine has at most 65,536");
    assertThat(refusal("0", target("atari").withHeap(Integer.MAX_VALUE)))
        .contains("2,147,483,648 of heap", "at most 14,680,064");
    assertThat(refusal("0", target("amiga").withStack(Integer.MAX_VALUE)))
        .contains("2,147,483,648 of stack");
    assertThat(refusal("0", target("linux").withHeap(Integer.MAX_VALUE)))
        .contains("Linux has room");
  }

  @Test
  void aProgramTooLargeForRomIsRefusedWithTheFigures() {
    Target small = BoardTest.sbcWith("board-rom-size #x80000", "board-rom-size 1024");
    assertThat(refusal("(write \"" + "x".repeat(1000) + "\")", small))
        .matches("the program needs 1,\\d+ bytes of ROM, but the board has 1,024");
  }

  @Test
  void optionsThatMeanNothingAreRefused() {
    assertThatThrownBy(() -> Target.LINUX.withStack(1024)).hasMessageContaining("ulimit");
    assertThatThrownBy(() -> target("atari").withFormat(Target.Format.SREC))
        .hasMessageContaining("boards only");
  }
}
