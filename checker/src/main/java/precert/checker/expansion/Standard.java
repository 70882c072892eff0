package precert.checker.expansion;

import static precert.checker.term.Head.Form.IF;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import precert.checker.refusal.Rejection;
import precert.checker.term.Constant;
import precert.checker.term.Node;
import precert.checker.term.Primitive;
import precert.checker.term.Variable;
import precert.checker.text.Datum;
import precert.checker.text.Position;

/** The standard procedures and constants: the primitives, and the prelude's templates. */
public final class Standard {
  private static final Set<String> LEFT_ASSOCIATIVE =
      Set.of("+", "*", "min", "max", "bitwise-and", "bitwise-ior", "bitwise-xor");
  private static final Set<String> COMPARISONS = Set.of("<", "<=", "=", ">=", ">");

  /** A constant's template by its name, and a procedure's by its name and arity. */
  private final Map<String, Definition> templates = new HashMap<>();

  private final Set<String> procedures = new HashSet<>();
  final Scope prelude = new Scope(true);

  /** The text of each string literal that has been expanded. */
  final List<String> literals = new ArrayList<>();

  Standard() {}

  void define(Definition template) {
    String name = Syntax.name(template.name());
    List<Datum> parameters = template.parameters();
    templates.put(parameters == null ? name : name + " " + parameters.size(), template);
    if (parameters != null) {
      procedures.add(name);
    }
  }

  boolean isProcedure(String name, Scope scope) {
    return isVisible(name, scope) && (procedures.contains(name) || Primitive.spelled(name) != null);
  }

  Node constant(String name, Scope scope, Position at) {
    Definition template = templates.get(name);
    if (template == null || !isVisible(name, scope)) {
      throw new Rejection(name + " is not a variable or a constant");
    }
    return instantiate(template, List.of(), at);
  }

  /** The term of a standard procedure's call, into which the operands are moved. */
  public Node call(String name, List<Node> operands, Position at) {
    Primitive primitive = Primitive.spelled(name);
    if (primitive != null && primitive.operands.size() == operands.size()) {
      return new Node(primitive, at).add(operands);
    }
    Definition template = templates.get(name + " " + operands.size());
    if (template != null) {
      return instantiate(template, operands, at);
    }
    if (operands.size() >= 3 && LEFT_ASSOCIATIVE.contains(name)) {
      Node term = operands.get(0);
      for (Node operand : operands.subList(1, operands.size())) {
        term = call(name, List.of(term, operand), at);
      }
      return term;
    }
    if (operands.size() >= 3 && COMPARISONS.contains(name)) {
      List<Variable> temporaries = Variable.temporaries(operands.size());
      return Node.let(temporaries, neighbours(name, temporaries, at), operands, at);
    }
    throw new Rejection(name + " does not take " + operands.size() + " operands");
  }

  private Node neighbours(String name, List<Variable> values, Position at) {
    Node test = call(name, Node.references(values.subList(0, 2), at), at);
    if (values.size() == 2) {
      return test;
    }
    Node rest = neighbours(name, values.subList(1, values.size()), at);
    return new Node(IF, at, test, rest, new Node(Constant.FALSE, at));
  }

  private Node instantiate(Definition template, List<Node> operands, Position at) {
    Map<String, Node> terms = new HashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      terms.put(Syntax.name(Objects.requireNonNull(template.parameters()).get(i)), operands.get(i));
    }
    return new Expander(this, prelude.template(terms, at)).expand(template.body().get(0));
  }

  private static boolean isVisible(String name, Scope scope) {
    return scope.isFree(name) && (scope.isPrelude || !name.startsWith("%"));
  }
}
