package precert.checker.m68k;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.NavigableSet;
import precert.checker.m68k.Operand.Immediate;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Size;

/**
 * Bytes at a nominal address, which nothing can change once they are loaded.
 *
 * @param fixups the addresses of the words to which the loader adds {@code image}. No two overlap.
 */
public record Text(int address, ByteBuffer bytes, NavigableSet<Integer> fixups) {
  public Text(int address, ByteBuffer bytes) {
    this(address, bytes, Collections.emptyNavigableSet());
  }

  /** Rejects unless the 68000 can read this much of the text without a fault. */
  public void requireWithin(int at, Size size) {
    if (at - address < 0 || at - address > bytes.limit() - size.bytes) {
      throw new Rejection(hex(at) + " lies outside the text");
    } else if (size != Size.BYTE && at % 2 != 0) {
      throw new Rejection(hex(at) + " is an odd address");
    }
  }

  /** An unsigned byte, or a signed half or word. */
  public Immediate constant(int at, Size size) {
    requireWithin(at, size);
    int i = at - address;
    Integer fixup = fixups.lower(at + size.bytes);
    boolean touchesFixup = fixup != null && fixup > at - 4;
    if (touchesFixup && !(size == Size.WORD && fixups.contains(at))) {
      throw new Rejection("a fixup changes part of what is read at " + hex(at));
    }
    int value =
        switch (size) {
          case BYTE -> bytes.get(i) & 0xff;
          case HALF -> bytes.getShort(i);
          case WORD -> bytes.getInt(i);
        };
    return new Immediate(value, touchesFixup);
  }

  public static String hex(int address) {
    return "0x" + Integer.toHexString(address);
  }
}
