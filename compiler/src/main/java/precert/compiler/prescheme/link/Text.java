package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.util.List;

/** The finished text, with the ascending offsets of the 32-bit addresses that it holds. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Text(int address, byte[] bytes, List<Integer> fixups) {
  /** The bytes with each of those addresses counted from the first, as a loader wants them. */
  byte[] relativeBytes() {
    ByteBuffer relative = ByteBuffer.wrap(bytes.clone());
    for (int offset : fixups) {
      relative.putInt(offset, relative.getInt(offset) - address);
    }
    return relative.array();
  }
}
