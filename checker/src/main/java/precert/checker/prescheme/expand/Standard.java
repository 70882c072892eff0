package precert.checker.prescheme.expand;

import static precert.checker.refusal.Rejection.requireFound;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** The standard procedures and constants: the primitives, and the prelude's templates. */
public final class Standard {
  private static final Set<String> LEFT_ASSOCIATIVE =
      Set.of("+", "-", "*", "min", "max", "bitwise-and", "bitwise-ior", "bitwise-xor");
  private static final Set<String> COMPARISONS = Set.of("<", "<=", "=", ">=", ">");

  /** A constant's template by its name, and a procedure's by its name and arity. */
  private final Map<String, Definition> templates = new HashMap<>();

  /** The fewest operands that a template of each name takes. */
  private final Map<String, Integer> arities = new HashMap<>();

  final Scope prelude = new Scope(new HashMap<>());

  void define(Definition template) {
    String arity = template.isProcedure() ? " " + template.parameters().size() : "";
    templates.put(template.name() + arity, template);
    if (template.isProcedure()) {
      arities.merge(template.name(), template.parameters().size(), Math::min);
    }
  }

  boolean isProcedure(String name, Scope scope) {
    return isVisible(name, scope) && (arities.containsKey(name) || Primitive.spelled(name) != null);
  }

  /** The term of a standard name that is not an operator. */
  Term value(String name, Scope scope, Position at) {
    if (isProcedure(name, scope)) {
      Primitive primitive = Primitive.spelled(name);
      int fewest = LEFT_ASSOCIATIVE.contains(name) ? 2 : arities.getOrDefault(name, 0);
      int count = primitive == null ? fewest : primitive.operands.size();
      List<Variable> t = Variable.temporaries(count);
      return new Term(new Head.Lambda(t), at, call(name, Term.references(t, at), at));
    }
    Definition constant = isVisible(name, scope) ? templates.get(name) : null;
    return instantiate(requireFound(constant, name + " is not a variable"), List.of(), at);
  }

  /** The term of a standard procedure's call, into which the operands are moved. */
  public Term call(String name, List<Term> operands, Position at) {
    int count = operands.size();
    Primitive primitive = Primitive.spelled(name);
    Definition template = templates.get(name + " " + count);
    if (primitive != null && primitive.takes(count)) {
      return new Term(primitive, at).add(operands);
    } else if (template != null) {
      return instantiate(template, operands, at);
    } else if (count >= 3 && LEFT_ASSOCIATIVE.contains(name)) {
      Term left = call(name, operands.subList(0, count - 1), at);
      return call(name, List.of(left, operands.get(count - 1)), at);
    } else if (count >= 3 && COMPARISONS.contains(name)) {
      List<Variable> temporaries = Variable.temporaries(count);
      return Term.let(temporaries, neighbours(name, temporaries, at), operands, at);
    }
    throw new Rejection(name + " does not take " + count + " operands");
  }

  private Term neighbours(String name, List<Variable> values, Position at) {
    Term test = call(name, Term.references(values.subList(0, 2), at), at);
    if (values.size() == 2) {
      return test;
    }
    Term rest = neighbours(name, values.subList(1, values.size()), at);
    return new Term(Head.Form.IF, at, test, rest, new Term(Constant.FALSE, at));
  }

  private Term instantiate(Definition template, List<Term> operands, Position at) {
    return new Expander(this, new Scope(prelude.definitions), at).template(template, operands);
  }

  private boolean isVisible(String name, Scope scope) {
    boolean inPrelude = scope.definitions == prelude.definitions;
    return scope.variable(name) == null && (inPrelude || !name.startsWith("%"));
  }
}
