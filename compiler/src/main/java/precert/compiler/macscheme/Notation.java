package precert.compiler.macscheme;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import precert.compiler.macscheme.Value.Pair;
import precert.compiler.macscheme.Value.Unique;
import precert.grammar.macscheme.Datum;

/** From data to values, and from both to text. */
final class Notation {
  private static final int BRIEF = 60;

  private Notation() {}

  /** The paper's {@code K}. */
  static Value value(Datum datum) {
    if (datum instanceof Datum.Atom atom) {
      String spelling = atom.spelling();
      return switch (atom.kind()) {
        case NAME -> new Value.Symbol(spelling);
        case INTEGER -> Value.of(new BigInteger(spelling));
        case BOOLEAN -> Value.of(spelling.startsWith("#t"));
        case STRING ->
            new Value.Text(spelling.substring(1, spelling.length() - 1).translateEscapes());
      };
    }
    Datum.Form form = (Datum.Form) datum;
    List<Value> items = new ArrayList<>();
    for (Datum item : form.items()) {
      items.add(value(item));
    }
    return Value.list(items, form.tail() == null ? Unique.EMPTY : value(form.tail()));
  }

  /** Appends a datum as the source spells it, on one line. */
  static StringBuilder spell(Datum datum, StringBuilder text) {
    if (datum instanceof Datum.Atom atom) {
      return text.append(atom.spelling().replace("\n", "\\n"));
    }
    Datum.Form form = (Datum.Form) datum;
    text.append('(');
    for (int i = 0; i < form.items().size(); i++) {
      spell(form.items().get(i), text.append(i == 0 ? "" : " "));
    }
    return (form.tail() == null ? text : spell(form.tail(), text.append(" . "))).append(')');
  }

  static String write(Value value) {
    return print(value, true, Integer.MAX_VALUE);
  }

  static String display(Value value) {
    return print(value, false, Integer.MAX_VALUE);
  }

  /** The start of a value, for a trace or a message. */
  static String brief(Value value) {
    String text = print(value, true, BRIEF);
    return text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text;
  }

  /** Stops soon after the limit. The rests of the open lists wait on a stack of their own. */
  private static String print(Value value, boolean quoted, int limit) {
    StringBuilder text = new StringBuilder();
    Deque<Value> rests = new ArrayDeque<>();
    Value next = value;
    while (text.length() <= limit) {
      if (next instanceof Pair pair) {
        text.append('(');
        rests.push(pair.cdr);
        next = pair.car;
        continue;
      }
      text.append(atom(next, quoted));
      while (!rests.isEmpty() && !(rests.element() instanceof Pair)) {
        Value tail = rests.pop();
        text.append(tail == Unique.EMPTY ? "" : " . " + atom(tail, quoted)).append(')');
      }
      if (!(rests.poll() instanceof Pair rest)) {
        break;
      }
      text.append(' ');
      rests.push(rest.cdr);
      next = rest.car;
    }
    return text.toString();
  }

  private static String atom(Value value, boolean quoted) {
    if (value instanceof Value.Small small) {
      return Integer.toString(small.value());
    } else if (value instanceof Value.Large large) {
      return large.value().toString();
    } else if (value instanceof Value.Symbol symbol) {
      return symbol.name();
    } else if (value instanceof Unique unique) {
      return unique.spelling;
    } else if (value instanceof Value.Text text) {
      return quoted ? '"' + escape(text.characters) + '"' : text.characters;
    }
    return value instanceof Primitive primitive
        ? "#<procedure " + primitive.spelling() + ">"
        : "#<procedure>";
  }

  private static String escape(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("\n", "\\n")
        .replace("\t", "\\t");
  }
}
