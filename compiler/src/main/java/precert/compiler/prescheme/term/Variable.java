package precert.compiler.prescheme.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;

/** A variable, which knows its binder and its references. Its name is only a label. */
public final class Variable {
  /** What binds a variable. */
  public enum Kind {
    /** A definition at top level. */
    DEFINED,
    /** A definition at top level that {@code set!} may change. */
    MUTABLE,
    /** A lambda. */
    PARAMETER,
    /** A letrec. */
    PROCEDURE
  }

  private final String label;
  private Kind kind;
  private final Position position;
  int number = Term.UNNUMBERED;
  @Nullable Term binder;
  private @Nullable Reference firstReference;
  private @Nullable Reference lastReference;
  private int referenceCount;

  public Variable(String label, Kind kind, Position position) {
    this.label = label;
    this.kind = kind;
    this.position = position;
  }

  /** A parameter that no text can refer to. */
  public static Variable temporary(Position position) {
    return new Variable("t", Kind.PARAMETER, position);
  }

  public int number() {
    return number;
  }

  public String label() {
    return label;
  }

  public Kind kind() {
    return kind;
  }

  public Position position() {
    return position;
  }

  public boolean isDefined() {
    return kind == Kind.DEFINED || kind == Kind.MUTABLE;
  }

  public boolean isMutable() {
    return kind == Kind.MUTABLE;
  }

  /** Notes that the text assigns this defined variable. */
  public void makeMutable() {
    kind = Kind.MUTABLE;
  }

  public boolean isParameter() {
    return kind == Kind.PARAMETER;
  }

  public boolean isProcedure() {
    return kind == Kind.PROCEDURE;
  }

  /** Whether the prelude's own forms bind it. A template's variables belong to its use. */
  public boolean isInPrelude() {
    return position.file() == 0;
  }

  /** The lambda that has this parameter, or that a letrec binds this variable to. */
  public Lambda lambda() {
    return (Lambda) requireNonNull(binder);
  }

  /** The {@code set!} that a defined variable's definition became, while it is in the term. */
  public @Nullable Assignment initializer() {
    return binder instanceof Assignment assignment && assignment.isAttached() ? assignment : null;
  }

  /** The lambda that a letrec or an immutable definition gives it. */
  public @Nullable Lambda knownProcedure() {
    if (isProcedure()) {
      return lambda();
    }
    Assignment definition = isMutable() ? null : initializer();
    return definition != null && definition.value() instanceof Lambda lambda ? lambda : null;
  }

  public int referenceCount() {
    return referenceCount;
  }

  /** The references in the current term, in the order of their numbers. */
  public List<Reference> references() {
    List<Reference> references = new ArrayList<>(referenceCount);
    for (Reference each = firstReference; each != null; each = each.nextUse) {
      references.add(each);
    }
    return references;
  }

  void link(Reference reference) {
    reference.previousUse = lastReference;
    if (lastReference == null) {
      firstReference = reference;
    } else {
      lastReference.nextUse = reference;
    }
    lastReference = reference;
    referenceCount++;
  }

  void unlink(Reference reference) {
    if (reference.previousUse == null) {
      firstReference = reference.nextUse;
    } else {
      reference.previousUse.nextUse = reference.nextUse;
    }
    if (reference.nextUse == null) {
      lastReference = reference.previousUse;
    } else {
      reference.nextUse.previousUse = reference.previousUse;
    }
    referenceCount--;
  }

  @Override
  public String toString() {
    return label + "." + number;
  }
}
