package precert.compiler.prescheme.expand;

import java.util.List;
import java.util.Set;
import precert.scheme48.Datum;

/** Lays out a loaded program for people to read. */
final class LoadedPrinter {
  private static final int WIDTH = 100;
  private static final int DEEPEST_INDENT = 60;
  private static final Set<String> WITH_BODY =
      Set.of("define", "define-record-type", "lambda", "let", "letrec", "case", "receive");

  private final StringBuilder text = new StringBuilder();
  private int lineStart;

  private LoadedPrinter() {}

  static String print(List<Datum> forms) {
    LoadedPrinter printer = new LoadedPrinter();
    for (Datum form : forms) {
      printer.print(form);
      printer.newLine(0);
    }
    return printer.text.toString();
  }

  private void print(Datum datum) {
    if (!(datum instanceof Datum.Form form)) {
      text.append(atom(datum));
      return;
    }
    int column = text.length() - lineStart;
    boolean fits = roomAfter(form, WIDTH - column) >= 0;
    String head =
        !fits && !form.items().isEmpty() && form.items().get(0) instanceof Datum.Name name
            ? name.text()
            : "";
    int indent = head.isEmpty() ? 1 : WITH_BODY.contains(head) ? 2 : head.length() + 2;
    text.append('(');
    for (int i = 0; i < form.items().size(); i++) {
      if (i > 0 && (fits || (i == 1 && !head.isEmpty()))) {
        text.append(' ');
      } else if (i > 0) {
        newLine(column + indent);
      }
      print(form.items().get(i));
    }
    text.append(')');
  }

  private void newLine(int indent) {
    lineStart = text.append('\n').length();
    text.append(" ".repeat(Math.min(indent, DEEPEST_INDENT)));
  }

  private static int roomAfter(Datum datum, int room) {
    if (!(datum instanceof Datum.Form form)) {
      return room - atom(datum).length();
    }
    int left = room - 1;
    for (int i = 0; i < form.items().size() && left >= 0; i++) {
      left = roomAfter(form.items().get(i), left) - 1;
    }
    return left;
  }

  private static String atom(Datum datum) {
    if (datum instanceof Datum.Name name) {
      return name.text();
    } else if (datum instanceof Datum.Int number) {
      return Integer.toString(number.value());
    } else if (datum instanceof Datum.Bool truth) {
      return truth.value() ? "#t" : "#f";
    } else if (datum instanceof Datum.Chr character) {
      return "#\\" + character(character.code());
    }
    StringBuilder quoted = new StringBuilder("\"");
    ((Datum.Text) datum).value().codePoints().forEach(code -> quoted.append(escaped(code)));
    return quoted.append('"').toString();
  }

  private static String character(int code) {
    return switch (code) {
      case ' ' -> "space";
      case '\n' -> "newline";
      default ->
          Character.isISOControl(code) ? "x" + Integer.toHexString(code) : Character.toString(code);
    };
  }

  private static String escaped(int code) {
    return switch (code) {
      case '"', '\\' -> "\\" + (char) code;
      case '\n' -> "\\n";
      default -> code < ' ' ? "\\x" + Integer.toHexString(code) + ";" : Character.toString(code);
    };
  }
}
