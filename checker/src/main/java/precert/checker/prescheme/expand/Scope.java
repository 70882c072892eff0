package precert.checker.prescheme.expand;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;

/** What names mean in the sources, in the prelude, or in one use of a template. */
final class Scope {
  /** What a name meant, if it was a local, before a binding hid it. */
  private record Hidden(String name, @Nullable Variable local) {}

  final boolean isPrelude;
  private final Map<String, Variable> definitions;
  private final Map<String, @Nullable Variable> locals = new HashMap<>();
  private final Deque<Hidden> hidden = new ArrayDeque<>();

  Scope(boolean isPrelude) {
    this(isPrelude, new HashMap<>());
  }

  private Scope(boolean isPrelude, Map<String, Variable> definitions) {
    this.isPrelude = isPrelude;
    this.definitions = definitions;
  }

  /** The same definitions, and no locals. */
  Scope topLevel() {
    return new Scope(isPrelude, definitions);
  }

  void define(Variable variable) {
    if (definitions.put(variable.label, variable) != null) {
      throw new Rejection(variable.label + " is defined twice");
    }
  }

  /** Makes a term with these variables in scope, whose labels must be distinct. */
  Term with(List<Variable> variables, Supplier<Term> term) {
    long names = variables.stream().map(variable -> variable.label).distinct().count();
    Rejection.require(names == variables.size(), "a form binds a name twice");
    int outside = hidden.size();
    variables.forEach(this::bind);
    Term made = term.get();
    while (hidden.size() > outside) {
      Hidden restored = hidden.pop();
      locals.put(restored.name(), restored.local());
    }
    return made;
  }

  /** Puts one more variable in scope, until the innermost {@link #with} ends. */
  void bind(Variable variable) {
    hidden.push(new Hidden(variable.label, locals.get(variable.label)));
    locals.put(variable.label, variable);
  }

  @Nullable Variable variable(String name) {
    Variable local = locals.get(name);
    return local != null ? local : definitions.get(name);
  }

  /** The keyword that heads a datum, if one does. */
  @Nullable Keyword keyword(Datum datum) {
    return datum.word().filter(word -> variable(word) == null).map(Keyword::spelled).orElse(null);
  }
}
