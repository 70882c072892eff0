package precert.scheme48;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Value.Alias;
import precert.scheme48.Value.Identifier;

/** The bindings that one form or one structure makes, inside those around it. */
final class Scope {
  /** What a scope needs from the structure that it lies in. */
  interface Home {
    /** The scope in which procedural macros are written. */
    Scope forSyntax();

    /** What a structure that this one accesses exports under a name. */
    Binding accessed(String structure, String name, Place place);

    String whyUnbound(String name);

    boolean isBuiltIn();
  }

  private static final int MACROS_SHOWN = 8;

  final Home home;
  private final Map<Identifier, Binding> bindings = new HashMap<>();
  private final @Nullable Scope outer;
  private final Budget budget;

  /** The structure's own scope; or, from there outwards, this one. */
  private final Scope topLevel;

  /** All that is bound inside the top level, so that no other name is sought scope by scope. */
  private final Set<Identifier> boundLocally;

  /** The scope of what a structure opens. Its own is the next one in. */
  Scope(Home home, Budget budget) {
    this(home, null, budget);
  }

  private Scope(Home home, @Nullable Scope outer, Budget budget) {
    this.home = home;
    this.outer = outer;
    this.budget = budget;
    this.topLevel = (outer == null || outer.outer == null) ? this : outer.topLevel;
    this.boundLocally = outer == null ? new HashSet<>() : outer.boundLocally;
  }

  Scope inner() {
    return new Scope(home, this, budget);
  }

  /** Binds an identifier here, and gives what it was bound to here before. */
  @Nullable Binding bind(Identifier identifier, Binding binding) {
    if (topLevel != this) {
      boundLocally.add(identifier);
    }
    return bindings.put(identifier, binding);
  }

  /** The binding that this scope itself makes. */
  @Nullable Binding own(Identifier identifier) {
    return bindings.get(identifier);
  }

  @Nullable Binding lookup(Identifier identifier) {
    Identifier sought = identifier;
    Scope scope = this;
    while (true) {
      budget.spend(1);
      Binding binding = scope.bindings.get(sought);
      if (binding != null) {
        return binding;
      } else if (scope.outer != null) {
        scope = scope.boundLocally.contains(sought) ? scope.outer : scope.outer.topLevel;
      } else if (sought instanceof Alias alias) {
        sought = alias.original();
        scope = alias.scope();
      } else {
        return null;
      }
    }
  }

  /** Whether two identifiers have one binding here, or have none and are spelt alike. */
  @SuppressWarnings("ReferenceEquality") // Two macros that look alike are still two.
  boolean meanTheSame(Identifier one, Identifier other) {
    Binding binding = lookup(one);
    return binding == lookup(other) && (binding != null || one.name().equals(other.name()));
  }

  /** The message for an identifier that has no binding. */
  String whyUnbound(Identifier identifier) {
    Deque<String> macros = new ArrayDeque<>();
    Scope scope = this;
    for (Identifier name = identifier; name instanceof Alias alias; name = alias.original()) {
      scope = alias.scope();
      if (macros.size() < MACROS_SHOWN) {
        macros.push(", in the expansion of " + alias.macro());
      }
    }
    return scope.home.whyUnbound(identifier.name()) + String.join("", macros);
  }
}
