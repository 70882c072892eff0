package precert.checker.prescheme.term;

import java.util.List;
import java.util.Locale;

/**
 * What a node is, apart from its children. A {@link Variable} heads a reference, and a {@link
 * Primitive} its application. The children are in the order of docs/format/expansion.md.
 */
public sealed interface Head
    permits Constant,
        Variable,
        Primitive,
        Head.Form,
        Head.Lambda,
        Head.Case,
        Head.Assignment,
        Head.Literal {
  /** The heads that carry nothing. */
  enum Form implements Head {
    COMBINATION,
    BEGIN,
    IF,
    LETREC,
    /** Not a term: the parent of the root, so that the root can be replaced like any other. */
    PROGRAM;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  record Lambda(List<Variable> parameters) implements Head {}

  /** The data of each arm. */
  record Case(List<List<Constant>> arms) implements Head {}

  record Assignment(Variable variable) implements Head {}

  /** A string in a node that is not yet numbered. It then becomes a {@link Constant}. */
  record Literal(String text) implements Head {}
}
