package precert.compiler.m68k;

import java.util.Locale;

/** A register, in the order of its number in an index word. Sets of registers are bit masks. */
public enum Register implements EffectiveAddress {
  D0,
  D1,
  D2,
  D3,
  D4,
  D5,
  D6,
  D7,
  A0,
  A1,
  A2,
  A3,
  A4,
  A5,
  A6,
  A7;

  public static final int DATA = 0x00FF;

  /** The address registers other than the stack pointer. */
  public static final int ADDRESS = 0x7F00;

  public static final int ANY = DATA | ADDRESS;

  /** How many registers can hold values. */
  public static final int COUNT = 15;

  private static final Register[] ALL = values();

  private final String spelling = name().toLowerCase(Locale.ROOT);

  public static Register at(int ordinal) {
    return ALL[ordinal];
  }

  /** The first register of a set that is not empty. */
  public static Register firstOf(int set) {
    return ALL[Integer.numberOfTrailingZeros(set)];
  }

  /** From 0 for d0 to 15 for a7. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  public int mask() {
    return 1 << index();
  }

  public boolean isIn(int set) {
    return (set & mask()) != 0;
  }

  public boolean isData() {
    return index() < 8;
  }

  int number() {
    return index() & 7;
  }

  public String spelling() {
    return spelling;
  }
}
