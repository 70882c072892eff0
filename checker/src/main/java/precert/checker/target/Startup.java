package precert.checker.target;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Each target's start-up code, which the program follows. Eight of H, E or T stand for the address
 * of the heap, of its end, or of the stack's top. Three marks take no room, and name places.
 */
enum Startup {
  LINUX(0, "41f9HHHHHHHH214f0004"),
  ATARI(
      256,
      "2a6f00044ff9TTTTTTTT41f9HHHHHHHH214d0004bbed0024660842a73f3c00204e41203cTTTTTTTT"
          + "908d50802f002f0d2f3c004a00004e41603e"
          + "<0c8000000001671448e760e048e7f0004e414fef00104cdf07064e75024100ff3f013f3c004c4e41"
          + "EEEEEEEE>223c0000008b41f9HHHHHHHH4a9066e020814ff9TTTTTTTT"),
  AMIGA(
      512,
      "48e73f3e45f9HHHHHHHH224a323c031f429951c9fffc48ea0101000445f9TTTTTTTT24cf2c780004"
          + "43fa005270004eaefdd8248066687014603c"
          + "<0c8000000001671c48e770e2244f41f9TTTTTTTT2e582c504eb608002e4a4cdf470e4e7574001401"
          + "41f9TTTTTTTT2e5822502c7800044eaefe6220024cdf7cfc4e75646f732e6c69627261727900"
          + "EEEEEEEE>223c0000008b41f9HHHHHHHH4a9066c220814ff9TTTTTTTT"),
  ROM_AT_0(32, Startup.BOARD),
  RAM_AT_0(32, "307c000843fa0024703d20c951c8fffc" + Startup.BOARD);

  static final String SYSTEM = "<";
  static final String EXCEPTION = "!";
  static final String OVERFLOW = ">";
  static final String HEAP_END = "EEEEEEEE";

  /** The bytes above the stack's top, which belong to this code. */
  static final int ABOVE_STACK = 8;

  private static final String BOARD =
      "46fc270041f9HHHHHHHH7007429851c8fffc6028<4e72270060fa!23fc00000086HHHHHHHH6016"
          + "EEEEEEEE>223c0000008b41f9HHHHHHHH4a9066da20814ff9TTTTTTTT";
  private static final Pattern ADDRESS = Pattern.compile("[HET]{8}");

  /** The bytes below the stack's bottom that this code, the system and exceptions may use. */
  final int belowStack;

  private final String marked;

  Startup(int belowStack, String marked) {
    this.belowStack = belowStack;
    this.marked = marked;
  }

  static Startup of(Board board) {
    return board.rom() == 0 ? ROM_AT_0 : RAM_AT_0;
  }

  private static String unmarked(String hex) {
    return hex.replaceAll("[<!>]", "");
  }

  int length() {
    return unmarked(marked).length() / 2;
  }

  int offsetOf(String mark) {
    return unmarked(marked.substring(0, marked.indexOf(mark))).length() / 2;
  }

  /** Where it holds addresses, if it lies at this one. */
  List<Integer> addressesAt(int start) {
    return ADDRESS.matcher(unmarked(marked)).results().map(it -> start + it.start() / 2).toList();
  }

  byte[] bytes(int heap, int heapEnd, int top) {
    HexFormat hex = HexFormat.of();
    return hex.parseHex(
        unmarked(marked)
            .replace("HHHHHHHH", hex.toHexDigits(heap))
            .replace(HEAP_END, hex.toHexDigits(heapEnd))
            .replace("TTTTTTTT", hex.toHexDigits(top)));
  }
}
