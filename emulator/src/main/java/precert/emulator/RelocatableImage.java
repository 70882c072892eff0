package precert.emulator;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A TOS program or a hunk file, which starts with its first byte wherever that lies.
 *
 * @param contents what the file fills, with each address counted from the first byte
 * @param fixups the offsets of those addresses
 * @param size the bytes that it takes in memory
 */
record RelocatableImage(
    ByteBuffer contents,
    List<Integer> fixups,
    int size,
    int entry,
    BiFunction<RelocatableImage, Host, Environment> system)
    implements Image {
  /** What the bus of either machine leaves for a program. */
  static final int MOST_BYTES = 14 << 20;

  ByteBuffer loadedAt(int address) {
    int length = contents.limit();
    ByteBuffer loaded = ByteBuffer.allocate(length).put(0, contents, 0, length);
    fixups.forEach(offset -> loaded.putInt(offset, loaded.getInt(offset) + address));
    return loaded;
  }

  @Override
  public Code code() {
    return new Code(entry, loadedAt(entry).array());
  }

  @Override
  public Image nominallyAt(int address) {
    return new RelocatableImage(contents, fixups, size, address, system);
  }

  @Override
  public Environment environment(Host host) {
    return system.apply(this, host);
  }
}
