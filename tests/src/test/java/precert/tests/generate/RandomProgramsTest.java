package precert.tests.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import precert.cli.Shell;
import precert.tests.generate.ProgramGenerator.Program;

/**
 * Every way of running a random program gives what the source interpreter gives. To see the program
 * of a seed, run {@link ProgramGenerator} with the arguments in the test's name.
 */
class RandomProgramsTest {
  private static final int PROGRAMS =
      Integer.getInteger(
          "precert.programs", System.getProperty("precert.long") == null ? 60 : 10_000);
  private static final int FIRST_SEED = Integer.getInteger("precert.seed", 0);
  private static final int SAMPLE = Math.max(5, PROGRAMS / 50);
  private static final String MAX_STEPS = "5000000";
  private static final String SOURCE = "random.scm";

  private static final Pattern SECOND_TRY =
      Pattern.compile("precert: warning: the checker rejected .*\nrejected: storage layout: .*\n");
  private static final Set<Integer> NEEDED_SECOND_TRY = new HashSet<>();

  private record Result(int status, String output, String error) {
    static Result of(Shell.Result result) {
      return new Result(
          result.status(), new String(result.outputBytes(), ISO_8859_1), result.error());
    }
  }

  private interface Comparison {
    void holdTo(Result expected) throws Exception;
  }

  @TempDir Path folder;
  private Shell shell;

  @AfterAll
  static void atMostOneInFiveHundredNeedsASecondTry() {
    System.out.println(NEEDED_SECOND_TRY.size() + " of " + PROGRAMS + " needed a second try");
    assertTrue(NEEDED_SECOND_TRY.size() <= PROGRAMS / 500);
  }

  @TestFactory
  Stream<DynamicTest> theRewrittenProgramAndItsPalAgreeWithTheSource() {
    return programs(
        2 * SAMPLE,
        expected -> {
          assertEquals(expected, interpret("simple"));
          assertEquals(expected, interpret("pal"));
        });
  }

  @TestFactory
  Stream<DynamicTest> theExecutableIsAcceptedAndAgreesWithTheSource() {
    return programs(
        PROGRAMS,
        expected -> assertEquals(expected, precert("run", "--max-cycles", "200000000", SOURCE)));
  }

  /** Each of these has a form that the checker loses unless the back end takes care. */
  @TestFactory
  Stream<DynamicTest> theFastestCodeIsAcceptedWhereItIsHardToFollow() {
    Comparison fastest =
        expected -> assertEquals(expected, precert("run", "--backend", "default", SOURCE));
    return IntStream.of(70041, 70358, 70383, 70398, 71257, 73385, 73417, 74427, 74701)
        .mapToObj(seed -> program(seed, fastest));
  }

  @TestFactory
  Stream<DynamicTest> qemuAgreesWithTheSource() {
    return programs(
        SAMPLE,
        expected -> {
          Result compiled = precert("compile", SOURCE, "-o", "random");
          assertEquals(0, compiled.status(), compiled.error());
          assertEquals(expected, tool("qemu-m68k", "-cpu", "m68000", "./random"));
        });
  }

  @TestFactory
  Stream<DynamicTest> guileAgreesWithTheSource() {
    String oracle = Path.of("src/test/resources/oracle/run-in-guile").toAbsolutePath().toString();
    return programs(
        SAMPLE,
        expected ->
            assertEquals(expected, tool("guile", "--no-auto-compile", "-s", oracle, SOURCE)));
  }

  private Stream<DynamicTest> programs(int count, Comparison comparison) {
    return IntStream.range(FIRST_SEED, FIRST_SEED + count)
        .mapToObj(seed -> program(seed, comparison));
  }

  private DynamicTest program(int seed, Comparison comparison) {
    int size = seed % 7 == 6 ? 5 : 1 + seed % 3;
    String kind = seed % 5 == 4 ? "iterative" : seed % 2 == 0 ? "plain" : "structured";
    return DynamicTest.dynamicTest(
        "FOLDER 1 " + seed + " " + size + " " + kind,
        () -> {
          Program program = ProgramGenerator.of(kind, seed, size);
          Files.writeString(folder.resolve(SOURCE), program.source());
          shell = new Shell(folder).withInput(program.input());
          Result expected = interpret("source");
          // A program may end with any status, so only the message shows that it went wrong.
          assertFalse(expected.error().contains("error: "), expected.error());
          comparison.holdTo(expected);
        });
  }

  private Result interpret(String language) {
    return precert("run", "--on", language, "--max-steps", MAX_STEPS, SOURCE);
  }

  private Result precert(String... arguments) {
    Result result = Result.of(shell.precert(arguments));
    Matcher warning = SECOND_TRY.matcher(result.error());
    if (warning.find()) {
      NEEDED_SECOND_TRY.add(Arrays.hashCode(shell.read(SOURCE)));
    }
    return new Result(result.status(), result.output(), warning.replaceFirst(""));
  }

  private Result tool(String... command) throws Exception {
    return Result.of(shell.external(command));
  }
}
