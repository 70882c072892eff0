package precert.checker.symbolic;

import java.util.Arrays;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/** Reads terms for tests, with every operator and any symbols. */
final class Formula {
  private Formula() {}

  static Value read(Algebra algebra, String text) {
    return value(algebra, DatumReader.readOne(text));
  }

  private static Value value(Algebra algebra, Datum datum) {
    if (datum instanceof Datum.Int number) {
      return algebra.constant(number.value());
    } else if (datum instanceof Datum.Name name) {
      return Words.symbol(algebra, name.text());
    }
    String word =
        switch (datum.get(0).name()) {
          case "and", "xor" -> "bitwise-" + datum.get(0).name();
          case "or" -> "bitwise-ior";
          case "shl" -> "shift-left";
          case "lsr" -> "logical-shift-right";
          case "asr" -> "arithmetic-shift-right";
          default -> datum.get(0).name();
        };
    Operator operator =
        Arrays.stream(Operator.values()).filter(it -> it.spelling.equals(word)).findAny().get();
    Value left = value(algebra, datum.get(1));
    return algebra.apply(
        operator, left, datum.size() == 2 ? Value.ZERO : value(algebra, datum.get(2)));
  }
}
