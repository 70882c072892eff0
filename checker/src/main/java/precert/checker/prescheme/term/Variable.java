package precert.checker.prescheme.term;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A variable. It is equal only to itself; its label is for people. */
public final class Variable implements Head {
  /** What binds a variable. */
  public enum Kind {
    /** A definition, and any {@code set!} may assign it. */
    MUTABLE,
    /** A definition, which alone assigns it. */
    IMMUTABLE,
    /** A lambda. */
    PARAMETER,
    /** A letrec. */
    PROCEDURE
  }

  public final String label;
  public final Kind kind;
  int number = Term.UNNUMBERED;

  /** The lambda that has this parameter, unless it was dropped, or that this procedure names. */
  public @Nullable Term lambda;

  /** Those in the term. They are added as they are numbered, and so are in that order. */
  public final Set<Term> references = new LinkedHashSet<>(2);

  public Variable(String label, Kind kind) {
    this.label = label;
    this.kind = kind;
  }

  /** New parameters labelled {@code t}, which no text can name. */
  public static List<Variable> temporaries(int count) {
    return Stream.generate(() -> new Variable("t", Kind.PARAMETER)).limit(count).toList();
  }

  public int number() {
    return number;
  }

  public Term lambda() {
    return Objects.requireNonNull(lambda);
  }

  public boolean isDefined() {
    return kind == Kind.MUTABLE || kind == Kind.IMMUTABLE;
  }

  @Override
  public String toString() {
    return label + "." + number;
  }
}
