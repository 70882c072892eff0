package precert.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Proof;
import precert.cli.Shell;

class RegressTest {
  private static final String BASELINE = "t/precert.baseline";
  private static final String REFUSED = "(lenght 3)";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void makeATree() {
    shell = new Shell(folder);
    shell.write("t/a.scm", "(write-int 7) (newline) 3");
    shell.write("t/a.out", "7\n");
    shell.write("t/a.status", "3\n");
  }

  private String regress(int status, String... options) {
    List<String> words = new ArrayList<>(List.of("regress", "t"));
    words.addAll(List.of(options));
    Shell.Result result = shell.precert(words.toArray(String[]::new));
    assertThat(result.status()).as(result.output() + result.error()).isEqualTo(status);
    return result.output() + result.error();
  }

  private void delete(String... names) throws IOException {
    for (String name : names) {
      Files.delete(folder.resolve(name));
    }
  }

  @Test
  void withNoBaselineASoundTreePassesUnlessStrictAndNothingIsWritten() {
    assertThat(regress(0))
        .isEqualTo(
            "1 passed (1 new), 0 failed; 1 program run\nThere is no t/precert.baseline; --update makes one.\n");
    assertThat(regress(1, "--strict")).contains("FAILED a.scm\n  not in the baseline");
    assertThat(new Shell(folder.resolve("t")).files())
        .containsExactly("a.out", "a.scm", "a.status");
  }

  @Test
  void anUpdatedTreePassesStrictlyAndANewProgramOnlyLeniently() {
    regress(0, "--update");
    assertThat(regress(0, "--strict"))
        .isEqualTo("1 passed (1 unchanged), 0 failed; 1 program run\n");
    shell.write("t/deep/er/b.scm", "0");
    assertThat(regress(0)).startsWith("new deep/er/b.scm\n");
    regress(1, "--strict");
  }

  @Test
  void aChangedExecutableAndRuleCountAreShownAndFailOnlyWhenStrict() {
    regress(0, "--update");
    shell.write("t/a.scm", "(write-int (* 7 (+ 0 1))) (write-string \"\") (newline) 3");
    assertThat(regress(0))
        .startsWith("changed a.scm\n  executable: ")
        .containsPattern("rule fold: \\d+ -> \\d+");
    assertThat(regress(1, "--strict")).startsWith("FAILED a.scm\n  executable: ");
  }

  @Test
  void theRuleCountsAreThoseOfTheStepsThatWereChecked() {
    shell.succeed("compile", "t/a.scm");
    regress(0, "--update");
    Map<String, Long> steps = new TreeMap<>();
    for (Proof.Step step :
        Proof.from(Certificate.read(shell.read("t/a.cert.json")).body()).steps()) {
      steps.merge("rule " + step.rule(), 1L, Long::sum);
    }
    assertThat(steps).isNotEmpty();
    assertThat(BaselineFormat.read("", shell.read(BASELINE)).values())
        .hasSize(2)
        .allSatisfy(
            entry -> {
              Entry.Accepted accepted = (Entry.Accepted) entry;
              assertThat(accepted.figures().subMap("rule ", "rule!")).isEqualTo(steps);
              assertThat(accepted.sha256())
                  .isEqualTo(FileDigest.of("", shell.read("t/a")).sha256());
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.out    | 8\\n         | expected: "8\\n"
          a.out    | 7\\r\\n      | expected: "7\\r\\n"
          a.out    | 7            | found:    "7\\n"
          a.out    | 7\\nmore     | found:    the end of the output
          a.status | 4            | wrong exit status: expected 4, found 3
          a.status | three        | a.status must hold a number from 0 to 255
          a.args   | --fast       | a.args: Unknown option: '--fast'
          a.args   | --set x=1    | --set does not apply to prescheme
          a.args   | absent.scm   | cannot read absent.scm
          a.scm    | (lenght 3)   | has a .out or .status, but was refused
          """)
  void aFaultFailsEvenAnUpdateWhichKeepsItsEntryAndRecordsTheRest(
      String file, String text, String message) {
    regress(0, "--update");
    String entry = StringUtils.substringBefore(shell.text(BASELINE), "\nend");
    shell.write("t/" + file, text.translateEscapes());
    shell.write("t/z.arith", "1");
    assertThat(regress(1))
        .startsWith("FAILED a.scm\n")
        .contains(message, "1 passed (1 new), 1 failed");
    regress(1, "--update");
    assertThat(shell.text(BASELINE)).startsWith(entry + "\nprogram z.arith\n");
  }

  @Test
  void aRefusalFailsUntilItIsRecordedAndThenAcceptanceFails() {
    shell.write("t/b.scm", REFUSED);
    assertThat(regress(1)).contains("FAILED b.scm", "b.scm:1:2: error: lenght is unbound");
    regress(0, "--update");
    regress(0, "--strict");
    shell.write("t/b.scm", "(car 3)");
    assertThat(regress(0)).contains("refused with another error");
    shell.write("t/b.scm", "0");
    assertThat(regress(1)).contains("is now accepted");
    regress(0, "--update");
    shell.write("t/b.scm", REFUSED);
    assertThat(regress(1)).contains("was accepted, and is now refused");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t/b.scm", "t/a.cert.json", "t/a.out"})
  void whatHasGoneFailsUntilAnUpdate(String file) throws IOException {
    shell.write("t/b.scm", "0");
    shell.succeed("compile", "t/a.scm");
    regress(0, "--update");
    delete(file);
    assertThat(regress(1)).contains("missing: ", "1 failed");
    regress(0, "--update");
    regress(0, "--strict");
  }

  @Test
  void aStoredCertificateIsCheckedAgainstItsStoredExecutable() throws IOException {
    shell.succeed("compile", "t/a.scm");
    byte[] executable = shell.read("t/a");
    executable[executable.length / 2] ^= 1;
    shell.write("t/a", executable);
    shell.write("t/junk.cert.json", "{");
    assertThat(regress(1, "--update"))
        .contains("FAILED a.cert.json\n  rejected: files", "FAILED junk.cert.json\n  rejected");
    assertThat(shell.text(BASELINE)).doesNotContain("certificate");
    delete("t/a");
    assertThat(regress(1)).contains("FAILED a.cert.json\n  cannot read", "not found");
  }

  @Test
  void aCompilerThatIsWrongOrCrashesFailsThatProgramAlone() {
    shell.write("t/b.scm", "0");
    shell.write("t/c.scm", "1");
    shell = shell.with(new UnsoundLanguage());
    assertThat(regress(1, "--update"))
        .contains(
            "FAILED b.scm\n  the checker did not accept",
            "FAILED c.scm\n  internal error",
            "1 passed");
    assertThat(new Shell(folder.resolve("t")).files()).noneMatch(name -> name.contains("rejected"));
  }

  @Test
  void anExpectedResultWithNoProgramFailsEvenOnUpdate() {
    shell.write("t/fib.scm", "0");
    shell.write("t/fbi.out", "");
    shell.write("t/fib.STATUS", "0");
    assertThat(regress(1, "--update"))
        .contains("FAILED fbi.out\n  is an expected result with no program", "FAILED fib.STATUS")
        .contains("2 failed; 1 program run");
  }

  @Test
  void aCertifiedExecutableMayBeCalledAOut() {
    shell.write("t/b.scm", "0");
    shell.succeed("compile", "t/b.scm", "-o", "t/old.out");
    assertThat(regress(0)).contains("3 passed");
  }

  @Test
  void anEmptyTreeFailsAndItsBaselineIsKept() throws IOException {
    regress(0, "--update");
    String before = shell.text(BASELINE);
    delete("t/a.scm");
    shell.write("t/.hidden/b.scm", "0");
    assertThat(regress(1)).contains("holds no program or certificate");
    regress(1, "--update", "--junit", "r.xml");
    assertThat(shell.text(BASELINE)).isEqualTo(before);
    assertThat(shell.text("r.xml")).contains("failures=\"1\"");
  }

  @Test
  void endlessProgramsStopAtTheirLimits() {
    String endless = "(let loop () (write-int 1) (loop))";
    shell.write("t/b.scm", endless);
    shell.write("t/b.out", "1");
    shell.write("t/c.scm", endless);
    shell.write("t/c.out", "1");
    shell.write("t/c.args", "--on source");
    shell.write("t/a.args", "--max-cycles 10");
    assertThat(regress(1, "--max-cycles", "900000", "--max-steps", "777"))
        .contains("limit of 10 cycles", "limit of 900000 cycles", "777", "3 failed");
  }

  @Test
  void aProgramReadsItsInputAndACopyOfItsFiles() {
    shell.write(
        "t/b.scm",
        """
        (write-char (read-char))
        (write-char (read-char (open-input-file "sub/data.scm")))
        (let ((out (open-output-file "sub/data.scm")))
          (write-char #\\z out)
          (close-output-port out))
        (write-char (read-char (open-input-file "sub/data.scm")))
        0
        """);
    shell.write("t/b.in", "x");
    shell.write("t/b.files/sub/data.scm", "y");
    shell.write("t/b.out", "xyz");
    assertThat(regress(0)).startsWith("2 passed");
    assertThat(shell.text("t/b.files/sub/data.scm")).isEqualTo("y");
    assertThat(shell.files()).containsExactly("t");
  }

  @Test
  void argumentsGiveOptionsAndEarlierSources() {
    shell.write("t/my lib/twice.scm", "(define (twice n) (+ n (base)))");
    shell.write("t/main/-b.scm", "(define (base) 4) (twice 4)");
    shell.write("t/main/-b.args", "\"../my lib/twice.scm\"\r\n");
    shell.write("t/main/-b.status", "8");
    shell.write("t/c.arith", "x + 1");
    shell.write("t/c.args", "--set x=4");
    shell.write("t/c.out", "5\n");
    assertThat(regress(0)).startsWith("3 passed");
  }

  @Test
  void aBrokenLinkFailsAndALinkBackUpDoesNoHarm() throws IOException {
    Files.createSymbolicLink(folder.resolve("t/up"), Path.of("."));
    Files.createSymbolicLink(folder.resolve("t/b.scm"), Path.of("nowhere"));
    assertThat(regress(1)).contains("cannot read b.scm", "1 passed (1 new), 1 failed");
  }

  @Test
  void shardsUpdatingAtOnceMakeTheWholeBaselineAndOneOwnsEachFile() throws IOException {
    for (int i = 0; i < 20; i++) {
      shell.write("t/p" + i + ".arith", "x + " + i);
    }
    regress(0, "--update", "--jobs", "1");
    String whole = shell.text(BASELINE);
    delete(BASELINE);
    ExecutorService pool = Executors.newCachedThreadPool();
    List<String> shards = List.of("1/3", "2/3", "3/3");
    shards.stream()
        .map(
            shard ->
                CompletableFuture.supplyAsync(() -> regress(0, "--update", "--shard", shard), pool))
        .toList()
        .forEach(run -> assertThat(run.join()).contains(" recorded)").doesNotContain("21 passed"));
    pool.shutdown();
    assertThat(shell.text(BASELINE)).isEqualTo(whole);

    delete("t/p7.arith");
    assertThat(
            shards.stream().map(shard -> shell.precert("regress", "t", "--shard", shard).status()))
        .containsExactlyInAnyOrder(0, 0, 1);
    assertThat(regress(0, "--shard", "1/999999")).startsWith("shard 1/999999: 0 passed");
  }

  @Test
  void theReportIsWellFormedWhateverTheNamesAndMessages() throws Exception {
    shell.write("t/<b> & \"\033\".scm", REFUSED);
    assertThat(regress(1, "--junit", "new/folder/report.xml")).doesNotContain("\033");
    Document report =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("new/folder/report.xml").toFile());
    XPath path = XPathFactory.newInstance().newXPath();
    assertThat(
            path.evaluate(
                "concat(//testsuite/@tests, //testsuite/@failures, count(//testcase))", report))
        .isEqualTo("212");
    assertThat(path.evaluate("//testcase[failure]/@name", report))
        .isEqualTo("<b> & \"\uFFFD\".scm");
    assertThat(path.evaluate("//failure", report)).contains("lenght is unbound");
  }

  @Test
  void progressShowsOnlyOnATerminalAndIsRubbedOut() {
    assertThat(shell.precert("regress", "t").error()).isEmpty();
    System.setProperty(Progress.PROPERTY, "true");
    try {
      assertThat(shell.precert("regress", "t").error()).matches("([01]/1 a.scm\r)+ {9}\r");
    } finally {
      System.clearProperty(Progress.PROPERTY);
    }
  }

  @Test
  void aDamagedBaselineIsNotReplaced() {
    shell.write(BASELINE, "precert-baseline 1\n<<<<<<< HEAD\n");
    assertThat(regress(2, "--update")).contains("t/precert.baseline:2: the baseline is damaged");
    assertThat(shell.text(BASELINE)).contains("HEAD");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          absent              | cannot read absent: no such file or folder
          t/a.scm             | t/a.scm is not a folder
          t --shard 0/2       | --shard needs I/N
          t --shard 3/2       | --shard needs I/N
          t --shard 2         | --shard needs I/N
          t --jobs 0          | --jobs needs a positive whole number
          t --update --strict | --strict does not apply to --update
          t --junit t/a.scm   | will not overwrite t/a.scm
          t --junit t         | cannot write t: it is not an ordinary file
          """)
  void badUsageIsExplainedBeforeAnyWork(String words, String message) {
    Shell.Result result = shell.precert(("regress " + words).split(" "));
    assertThat(result.error()).contains(message);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).isEmpty();
  }
}
