package precert.checker.prescheme.term;

import java.util.Collections;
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
    /** A definition at top level. */
    DEFINED,
    /** A lambda. */
    PARAMETER,
    /** A letrec. */
    PROCEDURE
  }

  public final String label;
  public final Kind kind;
  private boolean isMutable;

  /** Given by the program, when the variable's binder joins the term. */
  @Nullable Integer number;

  /** The lambda that has this parameter, unless it was dropped, or that this procedure names. */
  @Nullable Term lambda;

  final Set<Term> references = new LinkedHashSet<>(2);

  public Variable(String label, Kind kind) {
    this.label = label;
    this.kind = kind;
  }

  /** A new variable labelled {@code t}, which no text can name. */
  public static Variable temporary(Kind kind) {
    return new Variable("t", kind);
  }

  /** So many temporary parameters. */
  public static List<Variable> temporaries(int count) {
    return Stream.generate(() -> temporary(Kind.PARAMETER)).limit(count).toList();
  }

  /** Admits other assignments than the initialiser. Only expansion may, before the first step. */
  public void makeMutable() {
    isMutable = true;
  }

  public boolean isMutable() {
    return isMutable;
  }

  public boolean isDefined() {
    return kind == Kind.DEFINED;
  }

  /** Whether this is a parameter that no step has dropped. */
  public boolean isParameter() {
    return kind == Kind.PARAMETER && lambda != null;
  }

  public int number() {
    return Objects.requireNonNull(number);
  }

  public Term lambda() {
    return Objects.requireNonNull(lambda);
  }

  /** Those in the term, in the order of their numbers. */
  public Set<Term> references() {
    return Collections.unmodifiableSet(references);
  }

  @Override
  public String toString() {
    return label + "." + number;
  }
}
