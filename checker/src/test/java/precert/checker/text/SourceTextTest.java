package precert.checker.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.checker.Faults;
import precert.checker.refusal.Rejection;

/** Text that a terminal would misrepresent is refused, and is never printed as it is. */
class SourceTextTest {
  @Test
  void aCarriageReturnMayNotHidePartOfALine() throws IOException {
    byte[] bytes = Files.readAllBytes(Faults.path("hidden-by-return.scm"));
    assertRejects("carriage return", () -> SourceText.read(bytes, 1));
    assertRejects("carriage return", () -> read("1\n;\r\r(exit 9)"));
  }

  @ParameterizedTest
  @ValueSource(strings = {";", "#", "--"})
  void aFormFeedMayNotSeemToEndAComment(String comment) {
    Rejection rejection =
        assertRejects("form feed", () -> read("1\r\n2 " + comment + " a\f (exit 9)"));
    assertEquals(Optional.of(new Position(3, 2)), rejection.where());
    String harmless = "1\f2\n\f" + comment + " a\f \n3";
    assertEquals(harmless, read(harmless));
  }

  @Test
  void aZeroByteMayNotTurnTextIntoAComment() throws IOException {
    byte[] bytes = Files.readAllBytes(Faults.path("hidden-by-nul.scm"));
    assertRejects("also reads as other text", () -> SourceText.read(bytes, 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 0xB, 0x1B, 0x7F, 0x85, 0x9B, 0x2028, 0x2029})
  void aControlCharacterIsRefusedEvenInAComment(int code) {
    assertRefusedOnLineTwo("control character", code);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x61C, 0x200E, 0x200F, 0x202A, 0x202E, 0x2066, 0x2069})
  void aDirectionControlIsRefusedEvenInAComment(int code) {
    assertRefusedOnLineTwo("direction control", code);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anyLineEndsAndRealUtf16StillWork(String encoding) {
    String text = "(write \"é 日本語\")\n\t; привет\f\n\n1\n";
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r", "\r\n")) {
        byte[] bytes = (mark + text.replace("\n", end)).getBytes(Charset.forName(encoding));
        assertEquals(text, SourceText.read(bytes, 1));
      }
    }
  }

  @Test
  void aMarkDoesNotExcuseUtf16ThatHoldsAProgramInUtf8() {
    String disguised = new String("\n(exit 9) ".getBytes(UTF_8), UTF_16LE);
    byte[] bytes = ("\uFEFF;" + disguised).getBytes(UTF_16LE);
    assertRejects("also reads as other text", () -> SourceText.read(bytes, 1));
  }

  @Test
  void withoutAMarkOneSignOfOtherTextIsEnough() {
    String text = ";\u4e28"; // In UTF-8 its bytes show a parenthesis.
    assertRejects("also reads as other text", () -> SourceText.read(text.getBytes(UTF_16LE), 1));
    assertEquals(text, SourceText.read(("\uFEFF" + text).getBytes(UTF_16LE), 1));
    assertEquals(text + "é", SourceText.read((text + "é").getBytes(UTF_16LE), 1));
  }

  @Test
  void aPrintableLineShowsWhatATerminalWouldObeyOrHide() {
    assertEquals(
        "a\\u000a\\u000d\\u001b\\u009b\\u202e\\u200b\\u2028\\ud800\té😀",
        Printable.line("a\n\r\033\u009b\u202e\u200b\u2028\ud800\té😀"));
  }

  private static void assertRefusedOnLineTwo(String cause, int code) {
    Rejection rejection = assertRejects(cause, () -> read("12\r\n; " + Character.toString(code)));
    assertEquals(Optional.of(new Position(3, 2)), rejection.where());
  }

  private static String read(String text) {
    return SourceText.read(text.getBytes(UTF_8), 3);
  }
}
