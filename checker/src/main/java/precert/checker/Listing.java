package precert.checker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static precert.checker.refusal.Rejection.require;

import java.util.regex.Pattern;
import precert.checker.target.Kind;
import precert.checker.text.SourceText;

/** Machine code that is text, as that of every language but PreScheme is. */
final class Listing {
  /** Other loaders than ours look past the first bytes, so these are refused throughout. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\t\n\f\r]]");

  private static final Pattern SCRIPT_OR_S_RECORD = Pattern.compile("\\A#!|(?m)^S\\p{XDigit}{9}");
  private static final int CARTRIDGE_HEADER = 0x100;

  private Listing() {}

  /** Rejects a listing that a system would load, and so run as something that was not checked. */
  static void requireNoExecutable(byte[] code) {
    require(Kind.of(code).isEmpty(), "the code is also an executable");
    String bytes = new String(code, ISO_8859_1);
    require(
        SourceText.isUtf8(code) && !CONTROL.matcher(bytes).find(), "the code is not plain text");
    boolean isCartridge = bytes.startsWith("SEGA", CARTRIDGE_HEADER);
    require(
        !isCartridge && !SCRIPT_OR_S_RECORD.matcher(bytes).find(),
        "the code is also an executable");
  }
}
