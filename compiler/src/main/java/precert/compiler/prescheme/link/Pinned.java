package precert.compiler.prescheme.link;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The code whose bytes are part of the format, each piece assembled from the file of its name. An
 * address that the linker supplies is eight of one letter: H, E or T.
 */
enum Pinned {
  MULTIPLY(
      "multiply",
      "240048424a42661c48414a4166064841c0c14e753400c5c14841c0c148424242"
          + "d0824e75c5c148414a4167ec30423400c5c1d4484841c0c148424242d0824e75"),
  DIVIDE(
      "divide",
      "4a806b3424016b3a48424a42664480c1690a48403200424048404e7534004240"
          + "484080c1484234004842300280c134004840320020024e75448061c844804481"
          + "4e754481240161c044804e75220070004e75b08165f6204022410c4201006506"
          + "e088e089e04a0c4200086508e888e889e84a6708e288e289e24a66f880c17400"
          + "340022093001c0c24841c2c248414241d0812208928064045382d28920024e75"),
  LINUX("linux", "41f9HHHHHHHH214f0004"),
  ATARI(
      "atari",
      "2a6f00044ff9TTTTTTTT41f9HHHHHHHH214d0004bbed0024660842a73f3c00204e41203cTTTTTTTT"
          + "908d50802f002f0d2f3c004a00004e41603e"
          + Pinned.SYSTEM
          + "0c8000000001671448e760e048e7f0004e414fef00104cdf07064e75024100ff3f013f3c004c4e41"
          + "EEEEEEEE"
          + Pinned.OVERFLOW
          + "223c0000008b41f9HHHHHHHH4a9066e020814ff9TTTTTTTT"),
  AMIGA(
      "amiga",
      "48e73f3e45f9HHHHHHHH224a323c031f429951c9fffc48ea0101000445f9TTTTTTTT24cf2c780004"
          + "43fa005270004eaefdd8248066687014603c"
          + Pinned.SYSTEM
          + "0c8000000001671c48e770e2244f41f9TTTTTTTT2e582c504eb608002e4a4cdf470e4e7574001401"
          + "41f9TTTTTTTT2e5822502c7800044eaefe6220024cdf7cfc4e75646f732e6c69627261727900"
          + "EEEEEEEE"
          + Pinned.OVERFLOW
          + "223c0000008b41f9HHHHHHHH4a9066c220814ff9TTTTTTTT"),
  BOARD(
      "board",
      "46fc270041f9HHHHHHHH7007429851c8fffc6028"
          + Pinned.SYSTEM
          + "4e72270060fa"
          + Pinned.EXCEPTION
          + "23fc00000086HHHHHHHH6016EEEEEEEE"
          + Pinned.OVERFLOW
          + "223c0000008b41f9HHHHHHHH4a9066da20814ff9TTTTTTTT"),

  /** Stands before {@link #BOARD} where RAM lies at address 0. */
  VECTORS("vectors", "307c000843fa0024703d20c951c8fffc");

  // Marks of the places that other code leads to.
  static final String SYSTEM = "<";
  static final String EXCEPTION = "!";
  static final String OVERFLOW = ">";

  private static final Pattern HOLE = Pattern.compile("[HET]{8}");

  private final String file;
  private final String marked;

  Pinned(String file, String marked) {
    this.file = file;
    this.marked = marked;
  }

  private static String unmarked(String hex) {
    return hex.replaceAll("[<!>]", "");
  }

  String label() {
    return file;
  }

  int length() {
    return unmarked(marked).length() / 2;
  }

  int offsetOf(String mark) {
    return unmarked(marked.substring(0, marked.indexOf(mark))).length() / 2;
  }

  /** The offsets of the addresses that the linker supplies. */
  List<Integer> holes() {
    return HOLE.matcher(unmarked(marked)).results().map(hole -> hole.start() / 2).toList();
  }

  byte[] bytes(int heap, int heapEnd, int top) {
    HexFormat hex = HexFormat.of();
    return hex.parseHex(
        unmarked(marked)
            .replace("HHHHHHHH", hex.toHexDigits(heap))
            .replace("EEEEEEEE", hex.toHexDigits(heapEnd))
            .replace("TTTTTTTT", hex.toHexDigits(top)));
  }

  String source() {
    try (InputStream in = Pinned.class.getResourceAsStream(file + ".s")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
