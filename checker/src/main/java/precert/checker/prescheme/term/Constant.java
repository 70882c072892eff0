package precert.checker.prescheme.term;

/**
 * A tagged constant. Its value is its word, except that a string's is the string's number. The
 * unspecified value has the type {@code any} and the word 0.
 */
public record Constant(Type.Base type, int value) implements Head {
  public static final Constant UNSPECIFIED = new Constant(Type.Base.ANY, 0);
  public static final Constant FALSE = new Constant(Type.Base.BOOL, 0);
  public static final Constant TRUE = new Constant(Type.Base.BOOL, 1);

  public static Constant integer(int value) {
    return new Constant(Type.Base.INT, value);
  }

  @Override
  public String toString() {
    return switch (type) {
      case CHR -> "#\\" + value;
      case BOOL -> value == 0 ? "#f" : "#t";
      case STRING -> "#s" + value;
      case ANY -> "#u";
      default -> Integer.toString(value);
    };
  }
}
