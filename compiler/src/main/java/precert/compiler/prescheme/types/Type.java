package precert.compiler.prescheme.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.FieldType;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;

/** A type during inference: one of docs/format/pal.md, or an unknown that unification fills in. */
final class Type {
  /** The most characters in a printed type. */
  static final int MAX_LENGTH = 100_000;

  /** What a type is made by. */
  enum Shape {
    UNKNOWN,
    /** A type without parts, which its name tells from the others. */
    WORD,
    POINTER,
    VECTOR,
    RESULTS,
    PROCEDURE
  }

  /** What an unknown may become. Each allows less than the one before. */
  enum Bound {
    ANYTHING("?"),
    ONE_VALUE("one value"),
    COMPARABLE("one value that is not a procedure"),
    POINTER("a string, port, vector or record");

    final String words;

    Bound(String words) {
      this.words = words;
    }

    boolean allows(Shape shape) {
      return switch (shape) {
        case RESULTS -> this == ANYTHING;
        case PROCEDURE -> compareTo(COMPARABLE) < 0;
        case WORD -> this != POINTER;
        default -> true;
      };
    }
  }

  /**
   * Why an unknown was filled in: the term had to have a type.
   *
   * @param whole that type, which holds the unknown
   * @param other what the unknown was matched with, and whose own cause goes on with the story
   */
  record Cause(Term term, Type whole, Type other) {}

  /** The innermost parts of two types that do not unify. */
  record Clash(Type expected, Type found, boolean circular) {}

  private final Shape shape;
  private final String name;

  /** A vector's element, the several results, or a procedure's parameters and then its result. */
  private final List<Type> parts;

  private @Nullable Type link;
  private @Nullable Cause cause;
  private Bound bound = Bound.ANYTHING;

  /** No unknown in it is known to a scope deeper than this. */
  private int level;

  private Type(Shape shape, String name, List<Type> parts) {
    this.shape = shape;
    this.name = name;
    this.parts = parts;
    for (Type part : parts) {
      level = Math.max(level, part.resolve().level);
    }
  }

  static Type unknown(Bound bound, int level) {
    Type type = new Type(Shape.UNKNOWN, "", List.of());
    type.bound = bound;
    type.level = level;
    return type;
  }

  /** The type of a sort, where ADDR has integers in it. */
  static Type of(Sort sort, int level) {
    return switch (sort) {
      case INT, CHR, BOOL -> new Type(Shape.WORD, sort.spelling(), List.of());
      case STRING, PORT -> new Type(Shape.POINTER, sort.spelling(), List.of());
      case ADDR -> vector(of(Sort.INT, level));
      case POINTER -> unknown(Bound.POINTER, level);
      case RESULTS, ANY -> unknown(Bound.ANYTHING, level);
    };
  }

  static Type of(FieldType declared) {
    if (declared instanceof FieldType.Simple simple) {
      return of(simple.sort(), 0);
    } else if (declared instanceof FieldType.Vector vector) {
      return vector(of(vector.element()));
    } else if (declared instanceof FieldType.Procedure procedure) {
      List<Type> results = procedure.results().stream().map(Type::of).toList();
      return procedure(
          procedure.parameters().stream().map(Type::of).toList(),
          results.size() == 1 ? results.get(0) : results(results));
    }
    return record(((FieldType.Named) declared).record());
  }

  static Type record(String name) {
    return new Type(Shape.POINTER, "(Record " + name + ")", List.of());
  }

  static Type vector(Type element) {
    return new Type(Shape.VECTOR, "Vector", List.of(element));
  }

  static Type results(List<Type> each) {
    return new Type(Shape.RESULTS, "Values", each);
  }

  static Type procedure(List<Type> parameters, Type result) {
    List<Type> parts = new ArrayList<>(parameters);
    parts.add(result);
    return new Type(Shape.PROCEDURE, "->", parts);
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

  Shape shape() {
    return resolve().shape;
  }

  List<Type> parts() {
    return resolve().parts;
  }

  int arity() {
    return parts().size() - 1;
  }

  Type result() {
    return parts().get(arity());
  }

  @Nullable Cause cause() {
    return cause;
  }

  /** Makes its unknowns the same at every use of a variable that is bound at a level or deeper. */
  void fixAt(int outer) {
    Type type = resolve();
    if (type.level > outer) {
      type.level = outer;
      for (Type part : type.parts) {
        part.fixAt(outer);
      }
    }
  }

  /** Makes this type, which a term is expected to have, the same as the one that it has. */
  @Nullable Clash unify(Type found, Term term) {
    return unify(found, term, this);
  }

  private @Nullable Clash unify(Type found, Term term, Type whole) {
    Type a = resolve();
    Type b = found.resolve();
    if (a == b) {
      return null;
    } else if (a.shape == Shape.UNKNOWN || b.shape == Shape.UNKNOWN) {
      boolean fillsFound =
          b.shape == Shape.UNKNOWN && (a.shape != Shape.UNKNOWN || a.level <= b.level);
      Type unknown = fillsFound ? b : a;
      Type value = fillsFound ? a : b;
      if (!unknown.bound.allows(value.shape) || value.contains(unknown)) {
        return new Clash(this, found, unknown.bound.allows(value.shape));
      }
      unknown.become(value, new Cause(term, whole, fillsFound ? this : found));
      return null;
    } else if (!a.name.equals(b.name) || a.parts.size() != b.parts.size()) {
      return new Clash(this, found, false);
    }
    for (int i = 0; i < a.parts.size(); i++) {
      Clash clash = a.parts.get(i).unify(b.parts.get(i), term, whole);
      if (clash != null) {
        return clash;
      }
    }
    if (!a.parts.isEmpty()) {
      b.link = a; // Types share parts, and would otherwise be compared once for each path.
      a.fixAt(b.level);
    }
    return null;
  }

  private void become(Type type, Cause why) {
    if (bound.compareTo(type.bound) > 0) {
      type.bound = bound;
    }
    type.fixAt(level);
    link = type;
    cause = why;
  }

  private boolean contains(Type unknown) {
    return !parts.isEmpty() && contains(unknown, new HashSet<>());
  }

  private boolean contains(Type unknown, Set<Type> seen) {
    Type type = resolve();
    if (!type.parts.isEmpty() && seen.add(type)) {
      for (Type part : type.parts) {
        if (part.contains(unknown, seen)) {
          return true;
        }
      }
    }
    return type == unknown;
  }

  /** A copy with new unknowns at a level for those that are deeper than {@code outer}, if any. */
  Type instance(int outer, int at, Map<Type, Type> copies) {
    Type type = resolve();
    if (type.level <= outer) {
      return this;
    }
    Type copy = copies.get(type);
    if (copy == null) {
      List<Type> copied = new ArrayList<>();
      for (Type part : type.parts) {
        copied.add(part.instance(outer, at, copies));
      }
      if (type.shape == Shape.UNKNOWN) {
        copy = unknown(type.bound, at);
      } else {
        copy = copied.equals(type.parts) ? type : new Type(type.shape, type.name, copied);
      }
      copies.put(type, copy);
    }
    return copy == type ? this : copy.withCause(cause);
  }

  private Type withCause(@Nullable Cause why) {
    if (why == null) {
      return this;
    }
    Type told = unknown(Bound.ANYTHING, 0);
    told.link = this;
    told.cause = why;
    return told;
  }

  /** As a message has it. */
  String describe() {
    Type type = resolve();
    return type.shape == Shape.UNKNOWN ? type.bound.words : print(unknown -> "?");
  }

  /** As a certificate has it, where what was left open may be any type that fits. */
  String spell() {
    return print(bound -> (bound == Bound.POINTER ? Sort.ADDR : Sort.INT).spelling());
  }

  /** The text is cut short once it is longer than {@link #MAX_LENGTH}. */
  private String print(Function<Bound, String> unknowns) {
    StringBuilder out = new StringBuilder();
    resolve().print(out, unknowns);
    return out.toString();
  }

  private void print(StringBuilder out, Function<Bound, String> unknowns) {
    if (parts.isEmpty()) {
      out.append(word(unknowns));
    } else if (shape == Shape.VECTOR
        && parts.get(0).resolve().word(unknowns).equals(Sort.INT.spelling())) {
      out.append(Sort.ADDR.spelling());
    } else if (out.length() <= MAX_LENGTH) {
      out.append('(').append(name);
      for (Type part : parts) {
        part.resolve().print(out.append(' '), unknowns);
      }
      out.append(')');
    }
  }

  private String word(Function<Bound, String> unknowns) {
    return shape == Shape.UNKNOWN ? unknowns.apply(bound) : name;
  }
}
