package precert.checker.symbolic;

/** A location, or anything else that a term may name. Kinds that have one member number it 0. */
public record Name(Kind kind, int number) {
  public static final Name VALUE = new Name(Kind.VALUE, 0);
  public static final Name BASE = new Name(Kind.BASE, 0);
  public static final Name IMAGE = new Name(Kind.IMAGE, 0);

  /** The kinds of docs/format/storage-layout.md. Registers are numbered from d0 = 0 to a7 = 15. */
  public enum Kind {
    VALUE,
    SLOT,
    VARIABLE,
    REGISTER,
    FRAME_WORD,
    CELL,
    PROCEDURE,
    BASE,
    IMAGE;

    public Name numbered(int number) {
      return new Name(this, number);
    }
  }

  @Override
  public String toString() {
    return switch (kind) {
      case VALUE -> "v";
      case SLOT -> "s" + number;
      case VARIABLE -> "g" + number;
      case REGISTER -> number < 8 ? "d" + number : "a" + (number - 8);
      case FRAME_WORD -> "f" + number;
      case CELL -> "c" + number;
      case PROCEDURE -> "p" + number;
      case BASE -> "base";
      case IMAGE -> "image";
    };
  }
}
