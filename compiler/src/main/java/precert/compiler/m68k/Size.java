package precert.compiler.m68k;

/** The width of an operation. */
public enum Size {
  BYTE(1, ".b", 0, 0x1000),
  WORD(2, ".w", 0x40, 0x3000),
  LONG(4, ".l", 0x80, 0x2000);

  private final int bytes;
  final String suffix;
  final int field;
  final int moveField;

  Size(int bytes, String suffix, int field, int moveField) {
    this.bytes = bytes;
    this.suffix = suffix;
    this.field = field;
    this.moveField = moveField;
  }

  /** The bits of a register that it covers. */
  public int mask() {
    return -1 >>> (32 - 8 * bytes);
  }

  public int bytes() {
    return bytes;
  }
}
