package precert.checker.symbolic;

/** How much of a word an operation or an access takes, from its low end. */
public enum Size {
  BYTE(1),
  HALF(2),
  WORD(4);

  public final int bytes;
  public final int bits;
  public final int mask;

  Size(int bytes) {
    this.bytes = bytes;
    bits = 8 * bytes;
    mask = -1 >>> (32 - bits);
  }
}
