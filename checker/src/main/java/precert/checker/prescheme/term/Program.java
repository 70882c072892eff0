package precert.checker.prescheme.term;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireFound;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Budget;

/**
 * The defined variables and the current term. An edit numbers the nodes and variables that it
 * brings in, and forgets the nodes that it leaves out, so no later step can name them.
 */
public final class Program {
  private static final int NODES_FOR_A_VARIABLE = 2;

  private final List<@Nullable Term> nodes = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<Variable> defined;
  private final List<RecordField> fields;
  private final Term top;
  private final Budget growth;

  /** Numbers the first term. The budget is for all the nodes that the program will ever have. */
  public Program(List<Variable> defined, List<RecordField> fields, Term root, Budget growth) {
    this.defined = List.copyOf(defined);
    this.fields = fields;
    this.top = new Term(Head.Form.PROGRAM, root.position(), root);
    this.growth = growth;
    bind(top, defined);
    number(root);
  }

  public Term root() {
    return top.first();
  }

  public List<Variable> defined() {
    return defined;
  }

  public List<RecordField> fields() {
    return fields;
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
    return switch (variable.kind) {
      case DEFINED -> top;
      case PARAMETER -> variable.lambda();
      case PROCEDURE -> variable.lambda().parent();
    };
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
    require(!node.isBinding(), "a lambda that a letrec binds cannot be replaced");
    Term hole = new Term(Constant.UNSPECIFIED, node.position());
    hole.moveBefore(node);
    replace(hole, wrapper.apply(node));
  }

  /** Moves nodes of the term to just before another. */
  public void moveBefore(List<Term> moved, Term sibling) {
    moved.forEach(node -> node.moveBefore(sibling));
  }

  public void append(Term parent, Term child) {
    parent.add(child);
    number(child);
  }

  /** Gives a lambda a new last parameter. */
  public void addParameter(Term lambda, Variable parameter) {
    List<Variable> parameters = new ArrayList<>(lambda.bound());
    parameters.add(parameter);
    lambda.head = new Head.Lambda(Collections.unmodifiableList(parameters));
    bind(lambda, List.of(parameter));
  }

  public void dropParameter(Term lambda, int index) {
    List<Variable> parameters = new ArrayList<>(lambda.bound());
    Variable dropped = parameters.remove(index);
    dropped.lambda = null;
    lambda.head = new Head.Lambda(Collections.unmodifiableList(parameters));
  }

  /** Takes a node out of the term, with all that is below it. Its making has paid for this. */
  public void remove(Term node) {
    node.detach();
    if (node.number != null) {
      nodes.set(node.number(), null);
    }
    if (node.head instanceof Variable variable) {
      variable.references.remove(node);
    }
    node.children().forEach(this::remove);
  }

  /** Numbers new nodes in preorder. A node that was moved has only old ones below it. */
  private void number(Term node) {
    if (node.number != null) {
      return;
    }
    growth.spend(1);
    node.number = nodes.size();
    nodes.add(node);
    bind(node, node.bound());
    if (node.head instanceof Variable variable) {
      variable.references.add(node);
    } else if (node.head instanceof Head.Case selection) {
      selection.arms().forEach(data -> growth.spend(data.size()));
    } else if (node.head instanceof Head.Literal literal) {
      node.head = new Constant(Type.Base.STRING, strings.size());
      strings.add(literal.text());
    }
    node.children().forEach(this::number);
  }

  /** Notes that the node binds these variables, and numbers those that are new. */
  private void bind(Term binder, List<Variable> bound) {
    for (Variable variable : bound) {
      if (variable.kind == Variable.Kind.PARAMETER) {
        variable.lambda = binder;
      }
      if (variable.number == null) {
        growth.spend(NODES_FOR_A_VARIABLE);
        variable.number = variables.size();
        variables.add(variable);
      }
    }
  }
}
