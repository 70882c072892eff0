package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  @TempDir Path folder;
  private String certificate;

  @BeforeEach
  void writeFiles() throws IOException {
    certificate = folder.resolve("out.cert.json").toString();
    name("a b.scm");
    Files.writeString(folder.resolve("a b.scm"), "7");
    Files.write(folder.resolve("out"), Forgery.EXECUTABLE);
  }

  @Test
  void readsTheFilesBesideTheCertificate() {
    assertRun(1, "rejected: rewrites: the prelude, line ", certificate);
  }

  @Test
  void optionsTakeThePlaceOfTheNamedFiles() throws IOException {
    String source = Files.move(folder.resolve("a b.scm"), folder.resolve("moved")).toString();
    assertRun(2, "a b.scm: not found", certificate);
    assertRun(1, "rejected: rewrites", certificate, "--source", source);
    assertRun(
        1, "rejected: files: out: the SHA", "--source", source, "--binary", source, certificate);
  }

  @Test
  void aCertificateMayNameOnlyOrdinaryFilesOfOrdinarySize() throws IOException {
    name(".");
    assertRun(2, "not a readable file", certificate);
    name("a\\u0000");
    assertRun(2, "a\\u0000: not a path", certificate);
    try (RandomAccessFile huge = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      huge.setLength(300L << 20);
    }
    name("huge");
    assertRun(2, "past the limit of 256 MiB", certificate);
  }

  @Test
  void controlCharactersAreNeverPrintedRaw() throws IOException {
    Files.writeString(Path.of(certificate), "{\"\\u001b[2J\\u202e\": 1, \"\\u001b[2J\\u202e\": 1}");
    assertRun(1, "repeated key \"\\u001b[2J\\u202e\"", certificate);
  }

  @Test
  void anAcceptanceHasStatusZeroAndGivesItsCounts() {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Verdict accepted =
        new Verdict.Accepted("prescheme", Map.of("steps", 3), Map.of("files", "a\nb"));
    assertEquals(0, Main.report(accepted, new PrintStream(output, true, UTF_8), System.err));
    assertEquals("accepted: prescheme, 3 steps; files: a\\u000ab", output.toString(UTF_8).strip());
  }

  @Test
  void explainsItsUsage() {
    assertRun(0, "Usage:", "--help");
    assertRun(0, "certificate format 3", "--version");
    assertRun(2, "one certificate is needed");
    assertRun(2, "one certificate is needed", certificate, certificate);
    assertRun(2, "--source is unknown, repeated or lacks its value", certificate, "--source");
    assertRun(2, "--trust is unknown", certificate, "--trust");
  }

  @Test
  void aSecondBinaryOrAnImpossiblePathIsBadUsage() {
    assertRun(2, "--binary is unknown", certificate, "--binary");
    assertRun(2, "--binary is unknown", certificate, "--binary", "a", "--binary", "b");
    assertRun(2, "not a path", "a\0");
  }

  @Test
  void onlyALineOfMoreThan2000CharactersIsCut() {
    String option = "-".repeat(2000 - "error:  is unknown, repeated or lacks its value".length());
    assertRun(2, "its value\n", option);
    assertRun(2, "its valu...\n", option + "-");
  }

  @Test
  void theLimitOfSizeIsForAllFilesTogether() throws IOException {
    Path file = folder.resolve("half");
    try (RandomAccessFile half = new RandomAccessFile(file.toFile(), "rw")) {
      half.setLength((128L << 20) + 1);
    }
    Disk disk = new Disk(file, List.of(), null);
    assertEquals((128 << 20) + 1, disk.read(file).length);
    assertThrows(IOException.class, () -> disk.read(file));
  }

  @Test
  @Tag("slow")
  void theProcessExitsWithTheVerdictsStatus() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-cp", classes, Main.class.getName(), certificate).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertTrue(output.startsWith("rejected: rewrites"), output);
    assertEquals(1, process.waitFor());
  }

  /** Writes a certificate that gives its source this path, as spelled in JSON. */
  private void name(String path) throws IOException {
    String text = new String(Forgery.of("7", List.of()), UTF_8);
    Files.writeString(
        Path.of(certificate), text.replaceFirst("a b .*?scm", Matcher.quoteReplacement(path)));
  }

  private static void assertRun(int status, String message, String... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(output, true, UTF_8);
    assertEquals(status, Main.run(List.of(arguments), stream, stream), output.toString(UTF_8));
    assertTrue(output.toString(UTF_8).contains(message), output.toString(UTF_8));
  }
}
