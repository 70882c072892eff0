package precert.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What fills Java's heap is stopped at a limit with a name, and harms nothing else. */
class SmallHeapTest {
  private static final String ENDLESS_LIST = "(define (f l) (f (cons 1 l))) (f 0)";

  @TempDir Path folder;

  private Shell.Result precert(String... arguments) throws Exception {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx48m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return new Shell(folder)
        .external(Stream.concat(java, Stream.of(arguments)).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "p.mac, " + ENDLESS_LIST + ", the program",
    "p.mac, (define (f n) (+ 1 (f (+ n 1)))) (f 0), continuations deep",
    "p.fun, letrec f = \\x. f (S x) in f Z, the program"
  })
  void aRunThatKeepsGrowingNamesItsLimit(String name, String text, String culprit)
      throws Exception {
    new Shell(folder).write(name, text);
    Shell.Result result = precert("run", name);
    assertThat(result.error()).contains(culprit, "past the limit of", "MiB of live data");
    assertThat(result.status()).isEqualTo(139);
  }

  @Test
  void trimmersThatGrowWithTheSquareOfTheTextNameTheirLimit() throws Exception {
    String bindings = IntStream.range(0, 3000).mapToObj(i -> ";x" + i + " = Z").collect(joining());
    String uses = IntStream.range(0, 3000).mapToObj(i -> "f x" + i + " (").collect(joining());
    new Shell(folder)
        .write("p.fun", "letrec f = \\x.x" + bindings + " in " + uses + "Z" + ")".repeat(3000));
    Shell.Result result = precert("compile", "p.fun");
    assertThat(result.error()).startsWith("p.fun:1:").contains("limit");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void regressBlamesOnlyTheProgramsThatFillTheHeap() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("t/a.mac", ENDLESS_LIST);
    shell.write("t/a.out", "");
    shell.write("t/b.mac", "(define (f l) (f (append l l))) (f (list 1))");
    shell.write("t/b.out", "");
    for (int i = 0; i < 4; i++) {
      shell.write("t/c" + i + ".scm", "(write-int " + i + ") 0");
      shell.write("t/c" + i + ".out", Integer.toString(i));
    }
    Shell.Result result = precert("regress", "t", "--jobs", "4", "--junit", "report.xml");
    assertThat(result.output())
        .contains("FAILED a.mac", "FAILED b.mac", "4 passed (4 new), 2 failed");
    assertThat(shell.text("report.xml")).contains("failures=\"2\"");
  }
}
