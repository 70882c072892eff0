package precert.scheme48;

import precert.scheme48.Value.Pair;
import precert.scheme48.Value.Special;

/** Shows a value in a message, cut short if it is long. */
final class Describer {
  private static final int LONGEST = 60;

  /** More than can be shown of a string or an integer. No work is done on the rest. */
  private static final int MOST_BYTES = 256;

  private final StringBuilder text = new StringBuilder();

  private Describer() {}

  static String describe(Value value) {
    Describer describer = new Describer();
    describer.show(value);
    String text = describer.text.toString().replace("\n", "\\n");
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }

  private void show(Value value) {
    if (!(value instanceof Pair)) {
      text.append(atom(value));
      return;
    }
    Value rest = value;
    String before = "(";
    while (rest instanceof Pair pair && text.length() <= LONGEST) {
      text.append(before);
      show(pair.car);
      rest = pair.cdr;
      before = " ";
    }
    text.append(rest == Special.EMPTY_LIST ? ")" : " . " + atom(rest) + ")");
  }

  private static String atom(Value value) {
    if (value instanceof Value.Identifier identifier) {
      return identifier.name();
    } else if (value instanceof Value.Int number) {
      int bits = number.value().bitLength();
      return bits > MOST_BYTES * Byte.SIZE
          ? "an integer of " + bits + " bits"
          : number.value().toString();
    } else if (value instanceof Value.Chr character) {
      return "#\\"
          + (character.code() > ' '
              ? Character.toString(character.code())
              : "x" + Integer.toHexString(character.code()));
    } else if (value instanceof Value.Bool) {
      return value.isTrue() ? "#t" : "#f";
    } else if (value instanceof Value.Str string) {
      StringBuilder start =
          new StringBuilder()
              .append(string.bytes(), 0, Math.min(string.bytes().length(), MOST_BYTES));
      return '"' + new Value.Str(start, true, Place.NONE).text() + '"';
    } else if (value instanceof Value.Unsupported unsupported) {
      return unsupported.what();
    } else if (value instanceof Value.Vector) {
      return "a vector";
    } else if (value instanceof Value.Results) {
      return "several results";
    } else if (value instanceof Value.Rebuilt) {
      return "a port or pointer";
    } else if (value instanceof Special) {
      return value == Special.EMPTY_LIST ? "()" : "an unspecific value";
    }
    return "a procedure";
  }
}
