package precert.checker.prescheme.term;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireFound;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Budget;

/**
 * The defined variables and the current term. An edit numbers the nodes and variables that it
 * brings in, and forgets the nodes that it leaves out, so no later step can name them.
 */
public final class Program {
  private final List<@Nullable Term> nodes = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  public final int definedVariables;
  private final Term top;
  private final Budget growth;

  public Program(List<Variable> defined, Term root, Budget growth) {
    this.definedVariables = defined.size();
    this.top = new Term(Head.Form.PROGRAM, root.position(), root);
    this.growth = growth;

    bind(top, defined);
    number(root);
  }

  public Fields fields() {
    return new Fields(java.util.Set.of(), List.of());
  }

  public Term root() {
    return top.first();
  }

  public String string(int number) {
    return strings.get(number);
  }

  /** The node of that number, which must be in the term. */
  public Term node(int number) {
    Term node = number < nodes.size() ? nodes.get(number) : null;
    return requireFound(node, "the node is not in the term");
  }

  /** The variable of that number, which may no longer be bound. */
  public Variable variable(int number) {
    require(number < variables.size(), "there is no such variable");
    return variables.get(number);
  }

  /** The lambda or letrec that binds a variable in use; for a defined one, the root's parent. */
  public Term binder(Variable variable) {
    Term lambda = variable.isDefined() ? top : variable.lambda();
    return variable.kind == Variable.Kind.PROCEDURE ? lambda.parent() : lambda;
  }

  /** Whatever is still below the old node, and so not in its replacement, leaves the term. */
  public void replace(Term old, Term replacement) {
    require(!old.isBinding(), "a lambda that a letrec binds cannot be replaced");
    replacement.moveBefore(old);
    remove(old);
    number(replacement);
  }

  /** Replaces a node by a new term, which the wrapper makes by moving the node into it. */
  public void wrap(Term node, UnaryOperator<Term> wrapper) {
    Term hole = new Term(Constant.UNSPECIFIED, node.position());
    require(!node.isBinding(), "a lambda that a letrec binds cannot be replaced");
    hole.moveBefore(node);
    replace(hole, wrapper.apply(node));
  }

  public void append(Term parent, Term child) {
    parent.add(child);
    number(child);
  }

  /** Numbers new nodes in preorder. A node that was moved has only old ones below it. */
  private void number(Term node) {
    if (node.number != Term.UNNUMBERED) {
      return;
    }
    growth.spend(1);
    node.number = nodes.size();
    nodes.add(node);
    bind(node, node.bound());
    if (node.head() instanceof Variable variable) {
      variable.references.add(node);
    } else if (node.head() instanceof Head.Case selection) {
      selection.arms().forEach(data -> growth.spend(data.size()));
    } else if (node.text != null) {
      node.head = new Constant(Type.Base.STRING, strings.size());
      strings.add(node.text);
    }
    node.children().forEach(this::number);
  }

  /** Notes that the node binds these variables, and numbers those that are new. */
  public void bind(Term binder, List<Variable> bound) {
    for (Variable variable : bound) {
      variable.lambda = binder.head instanceof Head.Lambda ? binder : variable.lambda;
      if (variable.number == Term.UNNUMBERED) {
        growth.spend(2); // It takes the room of two nodes.
        variable.number = variables.size();
        variables.add(variable);
      }
    }
  }

  /** Takes a node out of the term, with all that is below it. */
  public void remove(Term node) {
    node.detach();
    if (node.number != Term.UNNUMBERED) {
      nodes.set(node.number, null);
    }
    if (node.head() instanceof Variable variable) {
      variable.references.remove(node);
    }
    node.children().forEach(this::remove);
  }
}
