package precert.checker.prescheme.term;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A type of docs/format/pal.md. */
public sealed interface Type {
  /** The types of words that are not procedures, and {@code any}, which no variable may have. */
  enum Base implements Type {
    INT,
    CHR,
    BOOL,
    STRING,
    PORT,
    ADDR,
    ANY;

    @Override
    public String toString() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
  }

  /** Equal only to itself: whoever reads types makes each once, so that comparing is cheap. */
  final class Procedure implements Type {
    public final List<Type> parameters;
    public final Type result;

    public Procedure(List<Type> parts) {
      this.parameters = parts.subList(0, parts.size() - 1);
      this.result = parts.get(parts.size() - 1);
    }

    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(" ", "(", " " + result + ")").add("->");
      parameters.forEach(parameter -> text.add(parameter.toString()));
      return text.toString();
    }
  }
}
