package precert.compiler.prescheme.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Bytes in DWARF's encodings, big-endian. */
final class Encoder {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Encoder bytes(int... values) {
    for (int value : values) {
      out.write(value);
    }
    return this;
  }

  Encoder half(int value) {
    return bytes(value >> 8, value);
  }

  Encoder word(int value) {
    return half(value >> 16).half(value);
  }

  /** Unsigned LEB128. */
  Encoder unsigned(int value) {
    int rest = value;
    for (; (rest & ~0x7f) != 0; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    return bytes(rest);
  }

  /** Signed LEB128. */
  Encoder signed(int value) {
    int rest = value;
    for (; rest < -0x40 || rest > 0x3f; rest >>= 7) {
      out.write(rest | 0x80);
    }
    return bytes(rest & 0x7f);
  }

  Encoder string(String text) {
    out.writeBytes(text.getBytes(UTF_8));
    return bytes(0);
  }

  Encoder append(Encoder other) {
    out.writeBytes(other.toArray());
    return this;
  }

  /** Another's bytes, after a word with their number. */
  Encoder counted(Encoder other) {
    return word(other.size()).append(other);
  }

  int size() {
    return out.size();
  }

  byte[] toArray() {
    return out.toByteArray();
  }
}
