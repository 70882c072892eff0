package precert.checker.expansion;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.checker.term.Node;
import precert.checker.term.Variable;
import precert.checker.text.Datum;
import precert.checker.text.Position;

/** What names mean in the sources, in the prelude, or in one use of a template. */
final class Scope {
  private static final Set<String> KEYWORDS =
      Set.of(
          ("quote lambda if set! begin let let* letrec do and or when unless cond case goto else =>"
                  + " define define-integrable")
              .split(" "));

  private final Map<String, Variable> definitions;
  private final Map<String, @Nullable Variable> locals = new HashMap<>();
  private final Map<String, Node> operands;
  private final @Nullable Position use;
  final boolean isPrelude;

  private Scope(
      Map<String, Variable> definitions,
      Map<String, Node> operands,
      @Nullable Position use,
      boolean isPrelude) {
    this.definitions = definitions;
    this.operands = operands;
    this.use = use;
    this.isPrelude = isPrelude;
  }

  Scope(boolean isPrelude) {
    this(new HashMap<>(), Map.of(), null, isPrelude);
  }

  /** These definitions and no locals, with a term for each of a template's parameters. */
  Scope template(Map<String, Node> terms, Position at) {
    return new Scope(definitions, terms, at, isPrelude);
  }

  Position position(Datum datum) {
    return use == null ? datum.position() : use;
  }

  void define(Variable variable) {
    require(definitions.put(variable.label, variable) == null, "a name is defined twice");
  }

  /** Makes a term in the scope of new variables. */
  Node bind(List<Datum> names, Variable.Kind kind, Function<List<Variable>, Node> inner) {
    List<Variable> variables = new ArrayList<>();
    List<@Nullable Variable> hidden = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (Datum name : names) {
      Variable variable = new Variable(Syntax.name(name), kind);
      require(labels.add(variable.label), "a form binds a name twice");
      variables.add(variable);
      hidden.add(locals.put(variable.label, variable));
    }
    Node term = inner.apply(variables);
    for (int i = 0; i < variables.size(); i++) {
      locals.put(variables.get(i).label, hidden.get(i));
    }
    return term;
  }

  @Nullable Variable variable(String name) {
    Variable local = locals.get(name);
    return local != null || operands.containsKey(name) ? local : definitions.get(name);
  }

  @Nullable Node operand(String name) {
    return operands.get(name);
  }

  /** Whether a name is left to mean a keyword, or a standard procedure or constant. */
  boolean isFree(String name) {
    return variable(name) == null && operand(name) == null;
  }

  /** The keyword that heads a datum, or the empty string. */
  String keyword(Datum datum) {
    String word = Syntax.word(datum);
    return KEYWORDS.contains(word) && isFree(word) ? word : "";
  }
}
