package precert.checker.target;

import static precert.checker.refusal.Rejection.require;

import java.nio.ByteBuffer;
import precert.checker.m68k.Text;
import precert.checker.refusal.Rejection;

/** Reads a file's big-endian fields in order, and rejects one that is missing or wrong. */
final class Cursor {
  private final ByteBuffer file;

  Cursor(byte[] file) {
    this.file = ByteBuffer.wrap(file).asReadOnlyBuffer();
  }

  ByteBuffer bytes(int count) {
    require(count >= 0 && count <= file.remaining(), "the file ends too soon");
    ByteBuffer bytes = file.slice(file.position(), count);
    file.position(file.position() + count);
    return bytes;
  }

  int unsignedByte() {
    return Byte.toUnsignedInt(bytes(1).get());
  }

  int half() {
    return Short.toUnsignedInt(bytes(2).getShort());
  }

  int word() {
    return bytes(4).getInt();
  }

  /** A word from 0 to the limit. */
  int wordUpTo(int limit, String name) {
    int word = word();
    require(word >= 0 && word <= limit, name + " is too large");
    return word;
  }

  void expect(String name, int... words) {
    for (int word : words) {
      String field = name + ", at offset " + file.position();
      Rejection.requireEqual(field, Text.hex(word), Text.hex(word()));
    }
  }

  void expectEnd() {
    require(!file.hasRemaining(), "bytes follow the file's last field");
  }
}
