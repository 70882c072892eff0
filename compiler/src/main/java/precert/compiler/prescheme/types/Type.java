package precert.compiler.prescheme.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Sort;

/** A type during inference: a sort, a procedure type, or an unknown that unification fills in. */
final class Type {
  /** The most characters in a printed type. */
  static final int MAX_LENGTH = 100_000;

  /** Why two types do not unify. */
  enum Outcome {
    UNIFIED,
    DIFFERENT,
    CIRCULAR
  }

  /** ANY for an unknown or a procedure. */
  private final Sort sort;

  /** A procedure's parameters and then its result; otherwise empty. */
  private final List<Type> parts;

  private @Nullable Type link;

  /** Whether the unknowns in it are the same at every use of the procedure that has them. */
  private boolean fixed;

  private Type(Sort sort, List<Type> parts) {
    this.sort = sort;
    this.parts = parts;
  }

  /** The type of a sort; that of ANY is a new unknown. */
  static Type of(Sort sort) {
    return new Type(sort, List.of());
  }

  static Type unknown() {
    return of(Sort.ANY);
  }

  /** A procedure of which only the number of parameters is known. */
  static Type procedure(int parameters) {
    List<Type> parts = new ArrayList<>();
    for (int i = 0; i <= parameters; i++) {
      parts.add(unknown());
    }
    return new Type(Sort.ANY, parts);
  }

  Type resolve() {
    Type end = this;
    while (end.link != null) {
      end = end.link;
    }
    for (Type each = this; each != end; ) {
      Type next = requireNonNull(each.link);
      each.link = end;
      each = next;
    }
    return end;
  }

  boolean isUnknown() {
    return resolve().sort == Sort.ANY && !isProcedure();
  }

  boolean isProcedure() {
    return !resolve().parts.isEmpty();
  }

  int arity() {
    return resolve().parts.size() - 1;
  }

  Type parameter(int index) {
    return resolve().parts.get(index);
  }

  Type result() {
    return parameter(arity());
  }

  void fix() {
    Type type = resolve();
    if (!type.fixed) {
      type.fixed = true;
      for (Type part : type.parts) {
        part.fix();
      }
    }
  }

  Outcome unify(Type other) {
    Type a = resolve();
    Type b = other.resolve();
    if (a == b) {
      return Outcome.UNIFIED;
    } else if (b.isUnknown()) {
      return b.become(a);
    } else if (a.isUnknown()) {
      return a.become(b);
    } else if (a.sort != b.sort || a.parts.size() != b.parts.size()) {
      return Outcome.DIFFERENT;
    }
    for (int i = 0; i < a.parts.size(); i++) {
      Outcome outcome = a.parts.get(i).unify(b.parts.get(i));
      if (outcome != Outcome.UNIFIED) {
        return outcome;
      }
    }
    if (a.isProcedure()) {
      b.link = a; // Types share parts, and would otherwise be compared once for each path.
    }
    return Outcome.UNIFIED;
  }

  private Outcome become(Type type) {
    if (type.isProcedure() && type.contains(this, new HashSet<>())) {
      return Outcome.CIRCULAR;
    }
    if (fixed) {
      type.fix();
    }
    link = type;
    return Outcome.UNIFIED;
  }

  private boolean contains(Type unknown, Set<Type> seen) {
    Type type = resolve();
    if (type.isProcedure() && seen.add(type)) {
      for (Type part : type.parts) {
        if (part.contains(unknown, seen)) {
          return true;
        }
      }
    }
    return type == unknown;
  }

  /** A copy with new unknowns for those that are not fixed; the type itself if all are. */
  Type instance(Map<Type, Type> copies) {
    Type type = resolve();
    if (type.fixed || type.sort != Sort.ANY) {
      return type;
    }
    Type copy = copies.get(type);
    if (copy == null) {
      List<Type> copied = new ArrayList<>();
      boolean changed = type.isUnknown();
      for (Type part : type.parts) {
        copied.add(part.instance(copies));
        changed |= copied.get(copied.size() - 1) != part.resolve();
      }
      copy = changed ? new Type(Sort.ANY, copied) : type;
      copies.put(type, copy);
    }
    return copy;
  }

  /**
   * As docs/format/pal.md spells it. The text is cut short once it is longer than {@link
   * #MAX_LENGTH}.
   */
  String print(String unknown) {
    if (!isProcedure()) {
      return isUnknown() ? unknown : resolve().sort.spelling();
    }
    StringBuilder out = new StringBuilder();
    print(out, unknown);
    return out.toString();
  }

  private void print(StringBuilder out, String unknown) {
    if (!isProcedure()) {
      out.append(print(unknown));
    } else if (out.length() <= MAX_LENGTH) {
      out.append("(->");
      for (Type part : resolve().parts) {
        part.print(out.append(' '), unknown);
      }
      out.append(')');
    }
  }
}
