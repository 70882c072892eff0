package precert.tests.proved;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.proved.Installation.IS_LONG;
import static precert.tests.proved.Installation.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.cli.Shell;
import precert.tests.generate.ProgramGenerator;

/** Both checkers accept what the compiler writes, with the same first term and the same PAL. */
@ExtendWith(Installation.class)
class ProgramAgreementTest {
  private static final String AGREED = "checked by proved code";
  private static final Pattern COUNT = Pattern.compile("Proved code checked .* of (\\d+) of them");
  private static final List<String> TREES =
      List.of("bench", "examples", "*/src/test/resources", "docs");

  /** Expected results, so that regress runs nothing; and forgeries of the links without a proof. */
  private static final Pattern LEFT_OUT =
      Pattern.compile(".*(\\.(out|status|baseline)|/faults/.*)");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, IS_LONG ? 1000 : 10);
  }

  @Test
  void onTheProgramsAndCertificatesOfTheRepository() throws IOException {
    Shell shell = new Shell(folder);
    for (Path file : repository()) {
      shell.write(file.toString(), Files.readAllBytes(ROOT.resolve(file)));
    }
    int shards = IS_LONG ? 1 : 6;

    Shell.Result result =
        shell.precert("regress", ".", "--proved", "--update", "--shard", "1/" + shards);

    Matcher count = COUNT.matcher(result.output());
    assertThat(result.status()).as(result.output() + result.error()).isZero();
    assertThat(count.find()).isTrue();
    assertThat(Integer.parseInt(count.group(1))).isGreaterThan(50 / shards);
    System.out.println(count.group());
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void onARandomProgram(int seed) {
    int size = seed % 7 == 6 ? 5 : 1 + seed % 3;
    Shell shell = new Shell(folder);
    shell.write(
        "random.scm",
        seed % 5 == 4
            ? ProgramGenerator.iterative(seed, size).source()
            : ProgramGenerator.generate(seed, size).source());
    Shell.Result compiled = shell.precert("compile", "--backend", "default", "random.scm");
    assertThat(compiled.status()).as(compiled.error()).isZero();

    assertThat(shell.succeed("check", "--proved", "random.cert.json").output()).contains(AGREED);
  }

  private static List<Path> repository() throws IOException {
    PathMatcher inTree =
        ROOT.getFileSystem().getPathMatcher("glob:{" + String.join(",", TREES) + "}/**");
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files
          .filter(Files::isRegularFile)
          .map(ROOT::relativize)
          .filter(file -> inTree.matches(file) && !LEFT_OUT.matcher(file.toString()).matches())
          .toList();
    }
  }
}
