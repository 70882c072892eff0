package precert.checker.prescheme.expand;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;

/** What names mean in the sources, in the prelude, or in one use of a template. */
final class Scope {
  final Map<String, Variable> definitions;
  private final Map<String, @Nullable Variable> locals = new HashMap<>();

  /** For each open scope, what its names meant outside it. */
  private final ArrayDeque<Map<String, @Nullable Variable>> hidden = new ArrayDeque<>();

  Scope(Map<String, Variable> definitions) {
    this.definitions = definitions;
  }

  /** Makes new variables, which are in scope until the matching {@link #leave}. */
  List<Variable> enter(List<String> names, Variable.Kind kind) {
    List<Variable> variables = names.stream().map(name -> new Variable(name, kind)).toList();
    Map<String, @Nullable Variable> outer = new HashMap<>();
    variables.forEach(variable -> outer.put(variable.label, locals.put(variable.label, variable)));
    Rejection.require(outer.size() == names.size(), "a form binds a name twice");
    hidden.push(outer);
    return variables;
  }

  /** Ends the innermost scope, and gives back the term that was made in it. */
  Term leave(Term term) {
    locals.putAll(hidden.pop());
    return term;
  }

  @Nullable Variable variable(String name) {
    Variable local = locals.get(name);
    return local != null ? local : definitions.get(name);
  }

  /** The name that heads a datum, unless it is a variable's. The two defining words are as one. */
  String keyword(Datum datum) {
    String word = variable(datum.word()) == null ? datum.word() : "";
    return word.equals("define-integrable") ? "define" : word;
  }
}
