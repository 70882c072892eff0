package precert.compiler.prescheme.backend.flow;

import precert.compiler.prescheme.term.Primitive;

/** The primitives that only change a word's type. */
public final class Conversions {
  private Conversions() {}

  public static boolean keepsWord(Primitive primitive) {
    return switch (primitive) {
      case INTEGER_TO_CHAR,
          CHAR_TO_INTEGER,
          INTEGER_TO_ADDR,
          ADDR_TO_INTEGER,
          INTEGER_TO_PORT,
          PORT_TO_INTEGER,
          ADDR_TO_STRING,
          STRING_TO_ADDR,
          TO_POINTER,
          ADDRESS,
          FIELD ->
          true;
      default -> false;
    };
  }
}
