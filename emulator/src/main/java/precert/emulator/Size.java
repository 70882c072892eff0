package precert.emulator;

/** The width of an operand. */
enum Size {
  BYTE(1),
  WORD(2),
  LONG(4);

  final int bytes;
  final int bits;

  /** The shift that brings this size's sign bit to bit 31. */
  final int spareBits;

  final int mask;

  Size(int bytes) {
    this.bytes = bytes;
    this.bits = 8 * bytes;
    this.spareBits = Integer.SIZE - bits;
    this.mask = -1 >>> spareBits;
  }

  int signExtend(int value) {
    return (value << spareBits) >> spareBits;
  }
}
