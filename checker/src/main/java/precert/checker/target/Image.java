package precert.checker.target;

import static precert.checker.refusal.Rejection.require;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import precert.checker.m68k.Text;
import precert.checker.refusal.Rejection;

/**
 * What a loader makes: a text, in which it starts the processor at {@code start}, and memory that
 * is the program's alone from {@code data} to {@code end}.
 */
record Image(Text text, int start, int data, int end) {
  /** The bytes that a 68000 can address. */
  static final int BUS = 1 << 24;

  /**
   * An image that starts with its first byte and has its data right after its text, as it would be
   * at a nominal address. The loader adds the text's address to the word at each of the offsets.
   */
  static Image relocated(ByteBuffer code, List<Integer> offsets, int size, int nominal) {
    require(nominal > 0 && nominal <= BUS, "the nominal address is too low or too high");
    require((nominal | code.limit() | size) % 4 == 0, "the text and the data are not whole words");
    require(code.limit() <= size && size <= BUS, "the size in memory is too small or too large");
    ByteBuffer bytes = ByteBuffer.allocate(code.limit()).put(0, code, 0, code.limit());
    NavigableSet<Integer> fixups = new TreeSet<>();
    int free = 0;
    for (int offset : offsets) {
      require(offset >= free, "a fixup does not lie beyond the one before");
      require(offset % 2 == 0, "a fixup is at an odd address");
      require(offset <= code.limit() - 4, "a fixup lies outside the text");
      bytes.putInt(offset, bytes.getInt(offset) + nominal);
      fixups.add(nominal + offset);
      free = offset + 4;
    }
    Text text = new Text(nominal, bytes.asReadOnlyBuffer(), fixups);
    return new Image(text, nominal, nominal + code.limit(), nominal + size);
  }

  boolean contains(int address, int length) {
    long offset = (long) address - text.address();
    return offset >= 0 && offset + length <= text.bytes().limit();
  }

  ByteBuffer bytesAt(int address, int length) {
    require(
        contains(address, length),
        "what starts at " + Text.hex(address) + " goes outside the text");
    return text.bytes().slice(address - text.address(), length);
  }

  List<Integer> fixupsTouching(int address, int length) {
    return List.copyOf(text.fixups().subSet(address - 3, address + length));
  }

  /** Rejects unless the text has these bytes there, and the loader changes just those words. */
  void requireBytes(String name, int address, byte[] expected, List<Integer> changed) {
    ByteBuffer found = bytesAt(address, expected.length);
    int wrong = found.mismatch(ByteBuffer.wrap(expected));
    if (wrong >= 0) {
      String what = "byte " + wrong + " of " + name;
      throw new Rejection(what, expected[wrong] & 0xff, found.get(wrong) & 0xff)
          .at("address " + Text.hex(address + wrong));
    }
    require(
        fixupsTouching(address, expected.length).equals(changed), name + " has the wrong fixups");
  }
}
