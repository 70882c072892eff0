package precert.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.PreScheme;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;

/** What {@code compile} leaves on the disk, and what {@code check} says of it. */
class CompileTest {
  private static final String SOURCE =
      """
      ; Doubles a small code.
      (define (twice n) (if (< n 100) (+ n n) (twice (- n 7))))
      (write-int (twice (char->integer (read-char))))
      (newline)
      7
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeTheSource() {
    shell = new Shell(folder);
    shell.write("a.scm", SOURCE);
  }

  @Test
  void writesAnExecutableAndItsCertificateAndNothingElse() {
    assertThat(shell.succeed("compile", "a.scm").output()).isEmpty();
    assertThat(shell.files()).containsExactly("a", "a.cert.json", "a.scm");
    assertThat(folder.resolve("a")).isExecutable();
    assertThat(Files.isExecutable(folder.resolve("a.cert.json"))).isFalse();
    Certificate certificate = Certificate.read(shell.read("a.cert.json"));
    assertThat(certificate.sources()).containsExactly(FileDigest.of("a.scm", shell.read("a.scm")));
    assertThat(certificate.executable()).isEqualTo(FileDigest.of("a", shell.read("a")));
  }

  @Test
  void theSameSourceGivesTheSameBytesInAnotherFolder() {
    shell.write("sub/a.scm", SOURCE);
    shell.succeed("compile", "a.scm");
    shell.succeed("compile", folder.resolve("sub/a.scm").toString());
    assertThat(shell.read("sub/a")).isEqualTo(shell.read("a"));
    assertThat(shell.read("sub/a.cert.json")).isEqualTo(shell.read("a.cert.json"));
  }

  @Test
  void severalSourcesAreOneProgramNamedForTheLast() {
    shell.write("main", "(twice 21)");
    shell.succeed("compile", "a.scm", "main");
    assertThat(shell.precert("run", "main.elf").status()).isEqualTo(42);
    assertThat(
            shell
                .precert("check", "main.elf.cert.json", "--source", "main", "--source", "a.scm")
                .status())
        .isEqualTo(1);
    shell.succeed("check", "main.elf.cert.json", "--source", "a.scm", "--source", "main");
  }

  @Test
  void pathsWithSpacesAndAccentsWorkAndTheFolderMayMove() throws IOException {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "file names are not UTF-8");
    shell.write("one/mes sources/\u00e9t\u00e9 1.scm", SOURCE);
    Files.createDirectories(folder.resolve("one/na\u00efve bin"));
    shell.succeed(
        "compile", "one/mes sources/\u00e9t\u00e9 1.scm", "-o", "one/na\u00efve bin/\u00e7a va");
    Files.move(folder.resolve("one"), folder.resolve("two"));
    shell.succeed("check", "two/na\u00efve bin/\u00e7a va.cert.json");
    assertThat(shell.precert("run", "two/na\u00efve bin/\u00e7a va").output()).isEqualTo("-2\n");
  }

  @Test
  void aCertificateInALinkedFolderFindsItsSource() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("link"), Files.createDirectories(folder.resolve("x/y")));
    shell.succeed("compile", "a.scm", "-o", "link/a");
    shell.succeed("check", "link/a.cert.json");
    shell.succeed("check", "x/y/a.cert.json");
  }

  @Test
  void aSourceIsNotOverwrittenThroughALink() throws IOException {
    Files.createSymbolicLink(folder.resolve("soft.cert.json"), Path.of("a.scm"));
    Files.createLink(folder.resolve("hard"), folder.resolve("a.scm"));
    for (String output : List.of("soft", "hard")) {
      assertThat(shell.precert("compile", "a.scm", "-o", output).error())
          .contains("will not overwrite the source");
    }
    assertThat(shell.text("a.scm")).isEqualTo(SOURCE);
  }

  static List<Arguments> savedForms() {
    String crlf = SOURCE.replace("\n", "\r\n");
    return List.of(
        arguments("byte-order mark", ("\uFEFF" + SOURCE).getBytes(UTF_8)),
        arguments("Notepad's UTF-16", ("\uFEFF" + crlf).getBytes(UTF_16LE)),
        arguments("UTF-16 with no mark", SOURCE.getBytes(UTF_16BE)),
        arguments("CR LF", crlf.getBytes(UTF_8)),
        arguments("CR", SOURCE.replace('\n', '\r').getBytes(UTF_8)),
        arguments("tabs", SOURCE.replace(' ', '\t').getBytes(UTF_8)),
        arguments("form feeds", SOURCE.replace("\n", "\n\f").getBytes(UTF_8)),
        arguments("upper case", SOURCE.toUpperCase(Locale.ROOT).getBytes(UTF_8)),
        arguments("no final newline", SOURCE.strip().getBytes(UTF_8)),
        arguments(
            "Latin-1 in a comment", SOURCE.replace("code", "cod\u00e9").getBytes(ISO_8859_1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedForms")
  void howASourceWasSavedMakesNoDifference(String form, byte[] bytes) {
    shell.write("saved/a.scm", bytes);
    shell.succeed("compile", "a.scm");
    shell.succeed("compile", "saved/a.scm");
    shell.succeed("check", "saved/a.cert.json");
    assertThat(shell.read("saved/a")).as(form).isEqualTo(shell.read("a"));
  }

  @Test
  void latin1InAStringIsRefusedWithItsCause() {
    shell.write("a.scm", "(write \"caf\u00e9\")".getBytes(ISO_8859_1));
    Shell.Result result = shell.precert("compile", "a.scm");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.error()).startsWith("a.scm:1:").contains("Latin-1", "UTF-8");
  }

  @Test
  void aCertificateAndSourceThatWereSavedOnWindowsGetTheSameVerdict() throws IOException {
    shell.succeed("compile", "a.scm");
    String verdict = shell.succeed("check", "a.cert.json").output();
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(
                SerializationFeature.INDENT_OUTPUT, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();
    String sorted =
        mapper.writeValueAsString(mapper.readValue(shell.read("a.cert.json"), Map.class));
    shell.write("a.cert.json", ("\uFEFF" + sorted.replace("\n", "\r\n")).getBytes(UTF_16LE));
    shell.write("a.scm", "\uFEFF" + SOURCE.replace("\n", "\r\n"));
    assertThat(shell.succeed("check", "a.cert.json").output()).isEqualTo(verdict);
  }

  @Test
  void checkRejectsAnotherProgramsExecutable() {
    shell.write("b.scm", "8");
    shell.succeed("compile", "a.scm");
    shell.succeed("compile", "b.scm");
    Shell.Result result = shell.precert("check", "a.cert.json", "--binary", "b");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output()).startsWith("rejected: files:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "term":     | "note": 1, "term":
          "types":    | "kinds":
          "at":       | "at": -1, "was":
          "slots":    | "extra": 0, "slots":
          "sha256": " | "sha256": "0
          "version": 3 | "version": 4
          """)
  void theSchemaRefusesWhatTheReaderRefuses(String right, String wrong) throws IOException {
    shell.succeed("compile", "a.scm");
    shell.write("a.cert.json", shell.text("a.cert.json").replace(right, wrong));
    assertThat(CertificateSchema.violations(shell.text("a.cert.json"))).isNotEmpty();
    assertThat(shell.precert("check", "a.cert.json").status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "macro-free, (set! twice.",
    "simple, (%exit",
    "pal, (entry 0)",
    "asm, a.scm:2: (define (twice n)"
  })
  void emitPrintsAStageAndWritesOnlyWhenAskedTo(String stage, String excerpt) {
    assertThat(shell.succeed("compile", "a.scm", "--emit", stage).output()).contains(excerpt);
    assertThat(shell.files()).containsExactly("a.scm");
    shell.succeed("compile", "a.scm", "--emit", stage, "-o", "out");
    shell.succeed("check", "out.cert.json");
  }

  @Test
  void outputThatTheCheckerRejectsIsKeptUnderAnotherNameAndNeverRun() {
    shell.write("a", "earlier");
    Shell buggy =
        shell.with(
            new PreScheme(new Pipeline(FrontEnd::compile, CompileTest::compileSevenAsEight)));

    Shell.Result result = buggy.precert("compile", "a.scm");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.error()).contains("a bug in precert", "rejected: ", "a.rejected.cert.json");
    assertThat(shell.files()).containsExactly("a", "a.rejected", "a.rejected.cert.json", "a.scm");
    assertThat(shell.text("a")).isEqualTo("earlier");
    assertThat(Files.isExecutable(folder.resolve("a.rejected"))).isFalse();
    Shell.Result again = shell.precert("check", "a.rejected.cert.json");
    assertThat(again.status()).isEqualTo(1);
    assertThat(result.error()).contains(again.output());

    Shell.Result run = buggy.precert("run", "a.scm");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.output()).isEmpty();
  }

  private static Linked compileSevenAsEight(PalProgram pal, Target target) {
    List<Instruction> code = new ArrayList<>(pal.code());
    code.replaceAll(
        it -> it.equals(new Instruction.Literal(7, "7")) ? new Instruction.Literal(8, "8") : it);
    return BackEnd.compile(
        new PalProgram(code, pal.lines(), pal.procedures(), pal.definedNames(), pal.strings()),
        target);
  }

  @Test
  void aCrashInTheCompilerIsOneParagraph() {
    Pipeline crashing =
        new Pipeline(
            FrontEnd::compile,
            (pal, target) -> {
              throw new IllegalStateException("no register is free");
            });
    Shell.Result result = shell.with(new PreScheme(crashing)).precert("compile", "a.scm");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.error())
        .startsWith("precert: internal error: no register is free.")
        .hasLineCount(1);
    assertThat(shell.files()).containsExactly("a.scm");
  }

  /**
   * A limit on file size stands in for a full disk: the executable fits, and the certificate not.
   */
  @Test
  void aFailedWriteLosesNoEarlierOutputAndLeavesNothingBehind()
      throws IOException, InterruptedException {
    shell.succeed("compile", "a.scm");
    int blocks = shell.read("a").length / 512 + 1;
    assertThat(shell.read("a.cert.json").length).isGreaterThan(1024 * blocks);
    shell.write("a", "earlier");
    shell.write("a.cert.json", "earlier certificate");

    Shell.Result result =
        shell.external(
            "sh",
            "-c",
            "ulimit -f " + blocks + " && exec \"$@\"",
            "sh",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "compile",
            "a.scm");

    assertThat(result.error()).contains("precert: error: cannot write a.cert.json: ");
    assertThat(result.status()).isEqualTo(2);
    assertThat(shell.files()).containsExactly("a", "a.cert.json", "a.scm");
    assertThat(shell.text("a")).isEqualTo("earlier");
    assertThat(shell.text("a.cert.json")).isEqualTo("earlier certificate");
  }
}
