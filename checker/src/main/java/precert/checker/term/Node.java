package precert.checker.term;

import static precert.checker.term.Head.Form.COMBINATION;
import static precert.checker.term.Head.Form.LETREC;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.checker.text.Position;

/**
 * A node of a term. It has one parent: giving it to another takes it from the first. Siblings form
 * a ring, so an edit costs the same however wide the parent is. A link to nothing is to the node
 * itself.
 */
public final class Node implements Term {
  static final int UNNUMBERED = -1;

  private final Position position;
  Head head;
  int number = UNNUMBERED;
  private @Nullable Variable name;
  private Node parent = this;
  private Node first = this;
  private Node previous = this;
  private Node next = this;
  private int size;

  public Node(Head head, Position position, Node... children) {
    this.head = head;
    this.position = position;
    if (head instanceof Head.Lambda lambda) {
      setParameters(lambda.parameters());
    }
    add(List.of(children));
  }

  /** {@code ((lambda (I...) E) E...)}. */
  public static Node let(List<Variable> parameters, Node body, List<Node> operands, Position at) {
    return new Node(COMBINATION, at, new Node(new Head.Lambda(parameters), at, body)).add(operands);
  }

  public static List<Node> references(List<Variable> variables, Position at) {
    return variables.stream().map(variable -> new Node(variable, at)).toList();
  }

  /** Gives this new node a last child. */
  public Node add(Node child) {
    child.detach();
    if (size == 0) {
      first = child;
    }
    child.link(this, first);
    return this;
  }

  public Node add(List<Node> children) {
    for (Node child : children) {
      add(child);
    }
    return this;
  }

  /** Makes this lambda fit to be a letrec's binding of the variable. */
  public Node named(Variable variable) {
    name = variable;
    variable.lambda = this;
    return this;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public Position position() {
    return position;
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Node parent() {
    return parent;
  }

  public int size() {
    return size;
  }

  public Node first() {
    return first;
  }

  public Node last() {
    return first.previous;
  }

  @Override
  public List<Node> children() {
    return slice(first, size);
  }

  /** A combination's operands, or the branches of an {@code if} or {@code case}. */
  public List<Node> allButFirst() {
    return slice(first.next, size - 1);
  }

  /** A letrec's lambdas, or the commands of a {@code begin}. */
  public List<Node> allButLast() {
    return slice(first, size - 1);
  }

  @Override
  public List<Variable> bound() {
    if (head instanceof Head.Lambda lambda) {
      return lambda.parameters();
    }
    return head == LETREC ? allButLast().stream().map(Node::name).toList() : List.of();
  }

  /** The variable that a letrec binds to this lambda. */
  public Variable name() {
    return Objects.requireNonNull(name);
  }

  /** Whether this is a lambda that a letrec binds. */
  public boolean isBinding() {
    return parent.head == LETREC && parent.last() != this;
  }

  public boolean isOperator() {
    return parent.head == COMBINATION && parent.first == this;
  }

  /** Whether this is {@code ((lambda (I...) E) E...)}, with as many operands as parameters. */
  public boolean isLet() {
    return head == COMBINATION
        && first.head instanceof Head.Lambda lambda
        && lambda.parameters().size() == size - 1;
  }

  /** All new nodes, with new variables for those that this term binds. */
  public Node copy() {
    return copy(new HashMap<>());
  }

  private Node copy(Map<Head, Head> renaming) {
    List<Variable> fresh = new ArrayList<>();
    for (Variable variable : bound()) {
      fresh.add(new Variable(variable.label, variable.kind));
      renaming.put(variable, fresh.get(fresh.size() - 1));
    }
    Head renamed = head instanceof Variable ? renaming.getOrDefault(head, head) : head;
    Node copy = new Node(head instanceof Head.Lambda ? new Head.Lambda(fresh) : renamed, position);
    for (Node child : children()) {
      Node part = child.copy(renaming);
      copy.add(child.isBinding() ? part.named(fresh.get(copy.size)) : part);
    }
    return copy;
  }

  @Override
  public String toString() {
    return Printer.print(this, new StringBuilder()).toString();
  }

  void setParameters(List<Variable> parameters) {
    head = new Head.Lambda(List.copyOf(parameters));
    for (Variable parameter : parameters) {
      parameter.lambda = this;
    }
  }

  void moveBefore(Node sibling) {
    detach();
    link(sibling.parent, sibling);
    if (parent.first == sibling) {
      parent.first = this;
    }
  }

  void detach() {
    if (parent == this) {
      return;
    }
    parent.size--;
    if (parent.first == this) {
      parent.first = parent.size == 0 ? parent : next;
    }
    previous.next = next;
    next.previous = previous;
    parent = this;
    previous = this;
    next = this;
  }

  private void link(Node newParent, Node successor) {
    parent = newParent;
    parent.size++;
    previous = successor.previous;
    next = successor;
    previous.next = this;
    next.previous = this;
  }

  private static List<Node> slice(Node start, int count) {
    List<Node> nodes = new ArrayList<>(count);
    for (Node node = start; nodes.size() < count; node = node.next) {
      nodes.add(node);
    }
    return nodes;
  }
}
