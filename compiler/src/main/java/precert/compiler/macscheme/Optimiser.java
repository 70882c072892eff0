package precert.compiler.macscheme;

import java.util.ArrayList;
import java.util.List;
import precert.certificates.Json;
import precert.compiler.certificate.JsonValues;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.macscheme.Expression.Assignment;
import precert.compiler.macscheme.Expression.Begin;
import precert.compiler.macscheme.Expression.Call;
import precert.compiler.macscheme.Expression.If;
import precert.compiler.macscheme.Expression.Lambda;
import precert.compiler.macscheme.Expression.Reference;
import precert.grammar.macscheme.Datum.Place;

/** Applies the paper's two valid optimisations, from the leaves up, and records each rewrite. */
final class Optimiser {
  private static final int MAX_DEPTH = 200_000;

  final List<Json> rewrites = new ArrayList<>();
  private final Sources sources;
  private int nodes;

  Optimiser(Sources sources) {
    this.sources = sources;
  }

  Expression optimise(Expression e, int depth) {
    int number = nodes++;
    Place place = e.place();
    if (depth > MAX_DEPTH) {
      throw sources.error(place, Diagnostic.NESTED_TOO_DEEPLY, Integer.toString(MAX_DEPTH));
    }
    int below = depth + 1;
    if (e instanceof Assignment set) {
      return new Assignment(set.binding(), optimise(set.value(), below), place);
    } else if (e instanceof Lambda lambda) {
      return new Lambda(lambda.rib(), optimise(lambda.body(), below), place);
    } else if (e instanceof Begin begin) {
      return new Begin(optimiseAll(begin.parts(), below), place);
    } else if (e instanceof If choice) {
      Expression test = optimise(choice.test(), below);
      Expression yes = optimise(choice.yes(), below);
      return dropNots(new If(test, yes, optimise(choice.no(), below), place), number);
    } else if (e instanceof Call call) {
      Expression operator = optimise(call.operator(), below);
      if (operator instanceof Lambda thunk && thunk.rib().size == 0 && call.operands().isEmpty()) {
        note("thunk-call", number, place, "no parameters", "no operands");
        return thunk.body();
      }
      return new Call(operator, optimiseAll(call.operands(), below), place);
    }
    return e;
  }

  private List<Expression> optimiseAll(List<Expression> parts, int depth) {
    List<Expression> optimised = new ArrayList<>(parts.size());
    for (Expression part : parts) {
      optimised.add(optimise(part, depth));
    }
    return optimised;
  }

  private If dropNots(If original, int number) {
    If choice = original;
    while (choice.test() instanceof Call call
        && call.operator() instanceof Reference operator
        && operator.binding() == Primitive.NOT
        && call.operands().size() == 1) {
      note("if-not", number, choice.place(), "not is the primitive");
      choice = new If(call.operands().get(0), choice.no(), choice.yes(), choice.place());
    }
    return choice;
  }

  private void note(String rule, int node, Place place, String... conditions) {
    rewrites.add(
        new Json.Members()
            .put("rule", rule)
            .put("at", node)
            .put("conditions", JsonValues.texts(List.of(conditions)))
            .put("file", place.file())
            .put("line", place.line()));
  }
}
