package precert.compiler.prescheme.interpret;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Memory as numbered blocks, one for each string and vector, outside which every access is
 * erroneous. An access names the block that its base address came from, or {@link #ANY_BLOCK}.
 * Blocks lie apart, so that an address that went through an integer finds its block again.
 */
final class Memory {
  static final int ANY_BLOCK = -1;
  static final int HEAP_BYTES = 64 << 20;
  private static final int FIRST_ADDRESS = 1 << 24;
  private static final int GAP = 64;

  private final Map<Integer, Integer> literals = new HashMap<>();
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int blocks;
  private int recent;

  /** The blocks' bytes without the gaps. It grows only when written: the rest is zero. */
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  /** The block of a string literal. All literals are placed before the first vector. */
  int literal(int number, String text) {
    Integer block = literals.get(number);
    if (block == null) {
      byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
      block = allocate(utf8.length + 1);
      int offset = offset(block, start(block));
      reach(offset + utf8.length);
      bytes.put(offset, utf8);
      literals.put(number, block);
    }
    return block;
  }

  /** A new block of zeros. */
  int allocate(int size) {
    int start = blocks == 0 ? FIRST_ADDRESS : (ends[blocks - 1] + GAP + 3) & -4;
    if (start < 0 || start + size < 0) {
      throw new OutOfMemoryError("no addresses are left");
    }
    if (blocks == starts.length) {
      starts = Arrays.copyOf(starts, 2 * blocks);
      ends = Arrays.copyOf(ends, 2 * blocks);
    }
    starts[blocks] = start;
    ends[blocks] = start + size;
    return blocks++;
  }

  int start(int block) {
    return starts[block];
  }

  /** The block that holds an address or ends just before it, or else {@link #ANY_BLOCK}. */
  int blockAt(int address) {
    if (blocks == 0 || address < starts[recent] || address > ends[recent]) {
      int found = Arrays.binarySearch(starts, 0, blocks, address);
      int below = found >= 0 ? found : -found - 2;
      if (below < 0 || address > ends[below]) {
        return ANY_BLOCK;
      }
      recent = below;
    }
    return recent;
  }

  int loadWord(int block, int address) {
    int offset = locate(block, address, 4, false);
    return offset < bytes.capacity() ? bytes.getInt(offset) : 0;
  }

  int loadByte(int block, int address) {
    int offset = locate(block, address, 1, false);
    return offset < bytes.capacity() ? bytes.get(offset) & 0xFF : 0;
  }

  void storeWord(int block, int address, int word) {
    int offset = locate(block, address, 4, true);
    reach(offset + 4);
    bytes.putInt(offset, word);
  }

  void storeByte(int block, int address, int word) {
    int offset = locate(block, address, 1, true);
    reach(offset + 1);
    bytes.put(offset, (byte) word);
  }

  byte[] loadBytes(int block, int address, int length) {
    byte[] copy = new byte[length];
    for (int i = 0; i < length; i++) {
      copy[i] = (byte) loadByte(block, address + i);
    }
    return copy;
  }

  /** The bytes before the first NUL. */
  byte[] loadString(int block, int address) {
    return loadBytes(block, address, stringLength(block, address));
  }

  int stringLength(int block, int address) {
    int length = 0;
    while (loadByte(block, address + length) != 0) {
      length++;
    }
    return length;
  }

  private int locate(int base, int address, int size, boolean writing) {
    int block = base == ANY_BLOCK ? blockAt(address) : base;
    if (block == ANY_BLOCK) {
      throw Stop.erroneous(
          "the address 0x" + Integer.toHexString(address) + " is outside every vector and string");
    }
    if (address < starts[block] || address > ends[block] - size) {
      throw outside(block, address, size);
    }
    if ((address & (size - 1)) != 0) {
      throw Stop.erroneous(
          "the word at byte "
              + (address - starts[block])
              + " of "
              + describe(block)
              + " is not aligned");
    }
    if (writing && block < literals.size()) {
      throw Stop.erroneous("a string literal is read-only");
    }
    return offset(block, address);
  }

  private Stop outside(int block, int address, int size) {
    int at = address - starts[block];
    String what =
        size == 1 ? "byte " + at : at % 4 == 0 ? "word " + at / 4 : "the word at byte " + at;
    return Stop.erroneous(what + " is outside " + describe(block));
  }

  private String describe(int block) {
    int size = ends[block] - starts[block];
    return block < literals.size()
        ? "a string of length " + (size - 1)
        : "a vector of " + size / 4 + (size == 4 ? " word" : " words");
  }

  private static int offset(int block, int address) {
    return address - FIRST_ADDRESS - GAP * block;
  }

  private void reach(int end) {
    if (end > bytes.capacity()) {
      bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), (end + end / 2 + 4096) & -4));
    }
  }
}
