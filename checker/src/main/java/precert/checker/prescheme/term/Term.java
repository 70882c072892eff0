package precert.checker.prescheme.term;

import static precert.checker.prescheme.term.Head.Form.COMBINATION;
import static precert.checker.prescheme.term.Head.Form.LETREC;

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
public final class Term {
  private final Position position;
  Head head;

  /** Given by the program, when the node joins it. */
  @Nullable Integer number;

  private @Nullable Variable name;
  private Term parent = this;
  private Term first = this;
  private Term previous = this;
  private Term next = this;
  private int size;

  public Term(Head head, Position position, Term... children) {
    this.head = head;
    this.position = position;
    add(List.of(children));
  }

  /** {@code ((lambda (I...) E) E...)}. */
  public static Term let(List<Variable> parameters, Term body, List<Term> operands, Position at) {
    return new Term(COMBINATION, at, new Term(new Head.Lambda(parameters), at, body)).add(operands);
  }

  public static List<Term> references(List<Variable> variables, Position at) {
    return variables.stream().map(variable -> new Term(variable, at)).toList();
  }

  /** Gives this new node a last child. */
  public Term add(Term child) {
    child.detach();
    if (size == 0) {
      first = child;
    }
    child.link(this, first);
    return this;
  }

  public Term add(List<Term> children) {
    children.forEach(this::add);
    return this;
  }

  /** Makes this lambda fit to be a letrec's binding of the variable. */
  public Term named(Variable variable) {
    name = variable;
    variable.lambda = this;
    return this;
  }

  /** The number of a node that has joined the program. */
  public int number() {
    return Objects.requireNonNull(number);
  }

  public Position position() {
    return position;
  }

  public Head head() {
    return head;
  }

  /** The root's parent is headed by {@link Head.Form#PROGRAM}, and is its own parent. */
  public Term parent() {
    return parent;
  }

  /** The number of children. */
  public int size() {
    return size;
  }

  public Term first() {
    return first;
  }

  public Term last() {
    return first.previous;
  }

  /** The child of that index, which is found from the nearer end. */
  public Term child(int index) {
    boolean forward = index < size / 2;
    Term child = first;
    for (int left = forward ? index : size - index; left > 0; left--) {
      child = forward ? child.next : child.previous;
    }
    return child;
  }

  public List<Term> children() {
    List<Term> children = new ArrayList<>(size);
    for (Term child = first; children.size() < size; child = child.next) {
      children.add(child);
    }
    return children;
  }

  /** A combination's operands, or the branches of an {@code if} or {@code case}. */
  public List<Term> allButFirst() {
    return children().subList(1, size);
  }

  /** A letrec's lambdas, or the commands of a {@code begin}. */
  public List<Term> allButLast() {
    return children().subList(0, size - 1);
  }

  /** A lambda's parameters, or a letrec's variables in the order of its lambdas. */
  public List<Variable> bound() {
    if (head instanceof Head.Lambda lambda) {
      return lambda.parameters();
    }
    return head == LETREC ? allButLast().stream().map(Term::name).toList() : List.of();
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

  /** Whether this is a constant or a reference. */
  public boolean isAtom() {
    return head instanceof Constant || head instanceof Variable;
  }

  /** Whether this is a lambda whose body waits for a later call. */
  public boolean isProcedure() {
    return head instanceof Head.Lambda && !isOperator();
  }

  /** Whether this is {@code ((lambda (I...) E) E...)}, with as many operands as parameters. */
  public boolean isLet() {
    boolean appliesLambda = head == COMBINATION && first.head instanceof Head.Lambda;
    return appliesLambda && first.bound().size() == size - 1;
  }

  /** All new nodes, with new variables for those that this term binds. */
  public Term copy() {
    return copy(new HashMap<>());
  }

  /** A copy of the letrec that would have these bindings and this body. */
  public static Term copyOfLetrec(List<Term> bindings, Term body) {
    return copyLetrec(bindings, body, body.position, new HashMap<>());
  }

  private Term copy(Map<Variable, Variable> renaming) {
    if (head instanceof Variable variable) {
      return new Term(renaming.getOrDefault(variable, variable), position);
    } else if (head instanceof Head.Lambda) {
      return new Term(new Head.Lambda(rename(bound(), renaming)), position)
          .add(first.copy(renaming));
    } else if (head == LETREC) {
      return copyLetrec(allButLast(), last(), position, renaming);
    }
    Term copy = new Term(head, position);
    for (Term child : children()) {
      copy.add(child.copy(renaming));
    }
    return copy;
  }

  private static Term copyLetrec(
      List<Term> bindings, Term body, Position at, Map<Variable, Variable> renaming) {
    List<Variable> names = rename(bindings.stream().map(Term::name).toList(), renaming);
    Term letrec = new Term(LETREC, at);
    for (int i = 0; i < bindings.size(); i++) {
      letrec.add(bindings.get(i).copy(renaming).named(names.get(i)));
    }
    return letrec.add(body.copy(renaming));
  }

  /** Adds a new variable for each of these to the renaming, and gives the new ones. */
  private static List<Variable> rename(List<Variable> variables, Map<Variable, Variable> renaming) {
    List<Variable> fresh = variables.stream().map(it -> new Variable(it.label, it.kind)).toList();
    for (int i = 0; i < fresh.size(); i++) {
      renaming.put(variables.get(i), fresh.get(i));
    }
    return fresh;
  }

  @Override
  public String toString() {
    return Printer.print(this, Integer.MAX_VALUE);
  }

  void moveBefore(Term sibling) {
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

  private void link(Term newParent, Term successor) {
    parent = newParent;
    parent.size++;
    previous = successor.previous;
    next = successor;
    previous.next = this;
    next.previous = this;
  }
}
