package precert.checker.m68k;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import precert.checker.target.Executable;

/** Makes executables for tests: headers, the runtime, and then the given code. */
public final class Images {
  public static final int TEXT = 0x10000;
  public static final int RUNTIME = TEXT + 0x100;
  public static final int CODE = TEXT + 0x200;
  public static final int DATA = 0x1000000;

  private Images() {}

  public static ByteBuffer of(byte[] code, int entry, int cells) {
    int size = CODE - TEXT + code.length;
    ByteBuffer file = ByteBuffer.allocate(size);
    file.putInt(0x7f454c46).putInt(0x01020100).putLong(0).putShort((short) 2).putShort((short) 4);
    file.putInt(1).putInt(entry).putInt(52).putInt(0).putInt(0);
    file.putShort((short) 52).putShort((short) 32).putShort((short) 3).put(new byte[6]);
    int[][] segments = {
      {1, 0, TEXT, TEXT, size, size, 5, 0x2000},
      {1, 0, DATA, DATA, 0, 4 * cells + (64 << 20), 6, 0x2000},
      {0x6474e551, 0, 0, 0, 0, 0, 6, 16}
    };
    for (int[] segment : segments) {
      for (int field : segment) {
        file.putInt(field);
      }
    }
    return file.put(RUNTIME - TEXT, HexFormat.of().parseHex(Executable.RUNTIME))
        .put(CODE - TEXT, code);
  }
}
