package precert.checker.target;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The nominal addresses of a small TOS program for tests, and its file. */
public record TosImage(int cellCount, int stackBytes) {
  public static final int START = 0x10000;
  public static final int CODE = START + Startup.ATARI.length();
  public static final int SYSTEM = START + Startup.ATARI.offsetOf(Startup.SYSTEM);
  public static final int OVERFLOW = START + Startup.ATARI.offsetOf(Startup.OVERFLOW);
  public static final int DATA = START + 0x1000;

  private static final int HEAP_BYTES = 4096;

  public int heap() {
    return DATA + 4 * cellCount;
  }

  public int heapEnd() {
    return heap() + HEAP_BYTES;
  }

  public int bottom() {
    return heapEnd() + Startup.ATARI.belowStack;
  }

  /** Takes the code, and the offsets in it of the nominal addresses that the loader must change. */
  public byte[] file(byte[] code, List<Integer> offsets) {
    int top = bottom() + stackBytes;
    ByteBuffer text = ByteBuffer.allocate(DATA - START);
    text.put(Startup.ATARI.bytes(heap(), heapEnd(), top)).put(code);
    List<Integer> fixups = new ArrayList<>(Startup.ATARI.addressesAt(0));
    offsets.forEach(offset -> fixups.add(CODE - START + offset));
    fixups.forEach(at -> text.putInt(at, text.getInt(at) - START));

    ByteBuffer header = ByteBuffer.allocate(28).putShort((short) Tos.MAGIC).putInt(text.capacity());
    header.putInt(0).putInt(top + Startup.ABOVE_STACK - DATA).putLong(0).putInt(1);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(header.array());
    file.writeBytes(text.array());
    file.writeBytes(ByteBuffer.allocate(4).putInt(fixups.get(0)).array());
    for (int i = 1; i < fixups.size(); i++) {
      file.write(fixups.get(i) - fixups.get(i - 1));
    }
    file.write(0);
    return file.toByteArray();
  }
}
