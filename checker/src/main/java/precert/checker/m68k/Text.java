package precert.checker.m68k;

import java.nio.ByteBuffer;
import precert.checker.refusal.Rejection;

/** The text segment: bytes at an address, which nothing can change. */
public record Text(int address, ByteBuffer bytes) {
  /** An unsigned byte, or a signed 2 or 4, which the 68000 can read without a fault. */
  public int read(int at, int size) {
    int i = at - address;
    if (i < 0 || i > bytes.limit() - size) {
      throw new Rejection(hex(at) + " lies outside the text");
    } else if (size > 1 && at % 2 != 0) {
      throw new Rejection(hex(at) + " is an odd address");
    }

    return size == 1 ? bytes.get(i) & 0xff : size == 2 ? bytes.getShort(i) : bytes.getInt(i);
  }

  public static String hex(int address) {
    return "0x" + Integer.toHexString(address);
  }
}
