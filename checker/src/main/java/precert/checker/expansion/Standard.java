package precert.checker.expansion;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.checker.refusal.Rejection;
import precert.checker.term.Constant;
import precert.checker.term.Head;
import precert.checker.term.Node;
import precert.checker.term.Primitive;
import precert.checker.term.Variable;
import precert.checker.text.Position;

/** The standard procedures and constants: the primitives, and the prelude's templates. */
public final class Standard {
  private static final Set<String> LEFT_ASSOCIATIVE =
      Set.of("+", "*", "min", "max", "bitwise-and", "bitwise-ior", "bitwise-xor");
  private static final Set<String> COMPARISONS = Set.of("<", "<=", "=", ">=", ">");

  /** A constant's template by its name, and a procedure's by its name and arity. */
  private final Map<String, Definition> templates = new HashMap<>();

  /** The fewest operands that a template of each name takes. */
  private final Map<String, Integer> arities = new HashMap<>();

  final Scope prelude = new Scope(new HashMap<>());

  void define(Definition template) {
    Parts parameters = template.parameters();
    templates.put(template.name() + (parameters == null ? "" : " " + parameters.size()), template);
    if (parameters != null) {
      arities.merge(template.name(), parameters.size(), Math::min);
    }
  }

  boolean isProcedure(String name, Scope scope) {
    return isVisible(name, scope) && (arities.containsKey(name) || Primitive.spelled(name) != null);
  }

  /** The term of a standard name that is not an operator. */
  Node value(String name, Scope scope, Position at) {
    if (isProcedure(name, scope)) {
      Primitive primitive = Primitive.spelled(name);
      int fewest = LEFT_ASSOCIATIVE.contains(name) ? 2 : arities.getOrDefault(name, 0);
      List<Variable> t =
          Variable.temporaries(primitive == null ? fewest : primitive.operands.size());
      return new Node(new Head.Lambda(t), at, call(name, Node.references(t, at), at));
    }
    Definition template = isVisible(name, scope) ? templates.get(name) : null;
    return instantiate(
        Rejection.requireFound(template, name + " is not a variable"), List.of(), at);
  }

  /** The term of a standard procedure's call, into which the operands are moved. */
  public Node call(String name, List<Node> operands, Position at) {
    int count = operands.size();
    Primitive primitive = Primitive.spelled(name);
    if (primitive != null && primitive.operands.size() == count) {
      return new Node(primitive, at).add(operands);
    }
    Definition template = templates.get(name + " " + count);
    if (template != null) {
      return instantiate(template, operands, at);
    } else if (count >= 3 && LEFT_ASSOCIATIVE.contains(name)) {
      Node left = call(name, operands.subList(0, count - 1), at);
      return call(name, List.of(left, operands.get(count - 1)), at);
    } else if (count >= 3 && COMPARISONS.contains(name)) {
      List<Variable> temporaries = Variable.temporaries(count);
      return Node.let(temporaries, neighbours(name, temporaries, at), operands, at);
    }
    throw new Rejection(name + " does not take " + count + " operands");
  }

  private Node neighbours(String name, List<Variable> values, Position at) {
    Node test = call(name, Node.references(values.subList(0, 2), at), at);
    if (values.size() == 2) {
      return test;
    }
    Node rest = neighbours(name, values.subList(1, values.size()), at);
    return new Node(Head.Form.IF, at, test, rest, new Node(Constant.FALSE, at));
  }

  private Node instantiate(Definition template, List<Node> operands, Position at) {
    return new Expander(this, new Scope(prelude.definitions), at).template(template, operands);
  }

  private boolean isVisible(String name, Scope scope) {
    boolean inPrelude = scope.definitions == prelude.definitions;
    return scope.variable(name) == null && (inPrelude || !name.startsWith("%"));
  }
}
