package precert.checker.term;

import java.util.List;
import java.util.StringJoiner;

/** A type of docs/pal.md. */
public sealed interface Type {
  /** The types of words that are not procedures, and {@code any}, which no variable may have. */
  enum Base implements Type {
    INT("Int"),
    CHR("Chr"),
    BOOL("Bool"),
    STRING("String"),
    PORT("Port"),
    ADDR("Addr"),
    ANY("any");

    private final String spelling;

    Base(String spelling) {
      this.spelling = spelling;
    }

    @Override
    public String toString() {
      return spelling;
    }
  }

  /** Equal only to itself: whoever reads types makes each once, so that comparing is cheap. */
  final class Procedure implements Type {
    public final List<Type> parameters;
    public final Type result;

    public Procedure(List<Type> parameters, Type result) {
      this.parameters = List.copyOf(parameters);
      this.result = result;
    }

    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(" ", "(", " " + result + ")").add("->");
      parameters.forEach(parameter -> text.add(parameter.toString()));
      return text.toString();
    }
  }
}
