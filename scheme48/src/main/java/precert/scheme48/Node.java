package precert.scheme48;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Binding.Variable;

/** An expression with no macro left in it, and with each name resolved. */
sealed interface Node {
  Place place();

  record Constant(Value value, Place place) implements Node {}

  record Reference(Variable variable, Place place) implements Node {}

  /** A use of a name that has no binding, which is an error only if it is run or survives. */
  record Unbound(Value.Identifier name, Scope scope, Place place) implements Node {
    LoadError error() {
      return new LoadError(place, scope.whyUnbound(name));
    }
  }

  record Assignment(Variable variable, Node value, Place place) implements Node {}

  record If(Node test, Node consequent, Node alternative, Place place) implements Node {}

  record Or(List<Node> tests, Place place) implements Node {}

  record Case(Node key, List<Arm> arms, Node otherwise, Place place) implements Node {}

  record Arm(List<Value> data, Node body) {}

  /**
   * A procedure.
   *
   * @param name the name that it was defined with, or the empty string
   * @param hasRest whether the last parameter takes a list of the remaining operands
   * @param isTemplate whether a call that survives is replaced by the body, with the operands in
   *     place of the parameters. Only built-in procedures are, and use each once and in order.
   */
  record Lambda(
      String name,
      List<Variable> parameters,
      boolean hasRest,
      boolean isTemplate,
      Node body,
      Place place)
      implements Node {}

  record Let(List<Variable> variables, List<Node> values, Node body, Place place) implements Node {}

  /** Steps that run in order, with all their variables in scope, and then the result. */
  record Block(List<Step> steps, Node result, Place place) implements Node {}

  /** A definition, or with no variable an expression that is run for its effect. */
  record Step(@Nullable Variable variable, Node value) {}

  record Call(Node operator, List<Node> operands, Place place) implements Node {}
}
