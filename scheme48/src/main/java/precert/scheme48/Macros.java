package precert.scheme48;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Binding.Keyword;
import precert.scheme48.Binding.Macro;
import precert.scheme48.Value.Identifier;
import precert.scheme48.Value.Pair;

/** Makes macros from their definitions, and rewrites their uses. */
final class Macros {
  private final Budget budget;
  private final Evaluator evaluator;
  private final BiFunction<Syntax, Scope, Node> expander;

  Macros(Budget budget, Evaluator evaluator, BiFunction<Syntax, Scope, Node> expander) {
    this.budget = budget;
    this.evaluator = evaluator;
    this.expander = expander;
  }

  /** What the name at the head of a list means, if there is one. */
  static @Nullable Binding head(Syntax form, Scope scope) {
    return form.value() instanceof Pair pair && pair.car instanceof Identifier name
        ? scope.lookup(name)
        : null;
  }

  /** Rewrites a form until it is no use of a macro. Its parts may still be. */
  Syntax rewrite(Syntax original, Scope scope) {
    Syntax form = original;
    while (head(form, scope) instanceof Macro macro) {
      MacroUse use = new MacroUse(form.head(), form.place(), scope, macro.scope());
      if (!macro.scope().home.isBuiltIn()) {
        budget.blame("the expansion of the macro " + use.name, use.place);
      }
      budget.spend(4 * Budget.OBJECT);
      form = form.part(macro.transformer().transform((Pair) form.value(), use));
    }
    return form;
  }

  Macro define(Syntax specification, Scope scope) {
    Syntax form = rewrite(specification, scope);
    if (head(form, scope) == Keyword.SYNTAX_RULES) {
      return new Macro(new SyntaxRules(form), scope);
    }
    Node expression = expander.apply(form, scope.home.forSyntax());
    budget.blame("this macro's definition", form.place());
    Value value = evaluator.run(expression);
    // Scheme 48 lets a transformer be paired with the names that it brings in.
    Value procedure = value instanceof Pair pair ? pair.car : value;
    if (!(procedure instanceof Value.Closure)) {
      throw form.error("a macro is syntax-rules or a procedure of (form rename compare)");
    }
    return new Macro((given, use) -> renameExplicitly(procedure, given, use), scope);
  }

  private Value renameExplicitly(Value procedure, Pair form, MacroUse use) {
    Value rename = primitive("rename", 1, given -> use.rename(given.identifier(0)));
    Value compare =
        primitive("compare", 2, given -> Value.of(compare(given.get(0), given.get(1), use)));
    return evaluator.transform(procedure, List.of(form, rename, compare), use);
  }

  private static boolean compare(Value one, Value other, MacroUse use) {
    return (one instanceof Identifier first && other instanceof Identifier second)
        ? use.scope.meanTheSame(first, second)
        : one.isSame(other);
  }

  private static Value primitive(String name, int operands, Function<Operands, Value> operation) {
    return new Value.Primitive(name, operands, operands, null, operation);
  }
}
