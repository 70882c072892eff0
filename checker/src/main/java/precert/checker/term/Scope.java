package precert.checker.term;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;

/** What names mean in the sources, in the prelude, or in one use of a template. */
final class Scope {
  private static final String KEYWORDS =
      "quote lambda if set! begin let let* letrec do and or when unless cond case goto else =>";
  private static final Set<String> EXPRESSION_KEYWORDS = Set.of(KEYWORDS.split(" "));

  final Map<String, Variable> definitions;
  private final Map<String, @Nullable Variable> locals = new HashMap<>();

  Scope(Map<String, Variable> definitions) {
    this.definitions = definitions;
  }

  /** Makes a term in the scope of new variables. */
  Term bind(List<String> names, Variable.Kind kind, Function<List<Variable>, Term> inner) {
    List<Variable> variables = names.stream().map(name -> new Variable(name, kind)).toList();
    Map<String, @Nullable Variable> hidden = new HashMap<>();
    variables.forEach(variable -> hidden.put(variable.label, locals.put(variable.label, variable)));
    Rejection.require(hidden.size() == names.size(), "a form binds a name twice");
    Term term = inner.apply(variables);
    locals.putAll(hidden);
    return term;
  }

  @Nullable Variable variable(String name) {
    Variable local = locals.get(name);
    return local != null ? local : definitions.get(name);
  }

  /** The keyword that heads a datum, or the empty string. The two defining words are as one. */
  String keyword(Datum datum) {
    String word = variable(datum.word()) == null ? datum.word() : "";
    boolean defines = word.equals("define") || word.equals("define-integrable");
    return defines ? "define" : EXPRESSION_KEYWORDS.contains(word) ? word : "";
  }
}
