package precert.checker.prescheme.term;

import static precert.checker.prescheme.term.Head.Form.COMBINATION;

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
  public static final int UNNUMBERED = -1;

  private final Position position;
  public Head head;
  int number = UNNUMBERED;

  /** What a string literal says. It gets its string number when the node is numbered. */
  public @Nullable String text;

  private @Nullable Variable name;
  private Term parent = this;
  private Term first = this;
  public Term previous = this;
  public Term next = this;
  public int size;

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
    first = size == 0 ? child : first;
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

  public int number() {
    return number;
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

  public Term first() {
    return first;
  }

  public Term last() {
    return first.previous;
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
    return head == Head.Form.LETREC ? allButLast().stream().map(Term::name).toList() : List.of();
  }

  /** The variable that a letrec binds to this lambda. */
  public Variable name() {
    return Objects.requireNonNull(name);
  }

  /** Whether this is a lambda that a letrec binds. */
  public boolean isBinding() {
    return parent.head == Head.Form.LETREC && parent.last() != this;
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

  private Term copy(Map<Head, Head> renaming) {
    List<Variable> fresh = new ArrayList<>();
    for (Variable variable : bound()) {
      fresh.add(new Variable(variable.label, variable.kind));
      renaming.put(variable, fresh.get(fresh.size() - 1));
    }
    Head renamed = head instanceof Variable ? renaming.getOrDefault(head, head) : head;
    Term copy = new Term(head instanceof Head.Lambda ? new Head.Lambda(fresh) : renamed, position);
    for (Term child : children()) {
      Term part = child.copy(renaming);
      copy.add(child.isBinding() ? part.named(fresh.get(copy.size)) : part);
    }
    return copy;
  }

  /** This term, printed as in docs/format/expansion.md. */
  @Override
  public String toString() {
    return print(new StringBuilder()).toString();
  }

  private StringBuilder print(StringBuilder out) {
    if (isAtom()) {
      return out.append(head);
    }
    out.append('(').append(keyword());
    int arm = 0;
    for (Term child : children()) {
      if (child.isBinding()) {
        child.print(out.append((child == first ? "(" : " (") + child.name + " ")).append(')');
      } else if (head instanceof Head.Case selection && child != first) {
        String data = child == last() ? "else" : list(selection.arms().get(arm++));
        child.print(out.append(" (").append(data).append(' ')).append(')');
      } else {
        child.print(out.append(head == Head.Form.LETREC ? ") " : child.isOperator() ? "" : " "));
      }
    }
    return out.append(')');
  }

  private String keyword() {
    if (head instanceof Head.Lambda) {
      return "lambda " + list(bound());
    } else if (head instanceof Head.Assignment assignment) {
      return "set! " + assignment.variable();
    } else if (head instanceof Head.Case) {
      return "case";
    }
    return head == COMBINATION ? "" : head == Head.Form.LETREC ? "letrec (" : head.toString();
  }

  private static String list(List<? extends Head> atoms) {
    return "(" + String.join(" ", atoms.stream().map(Head::toString).toList()) + ")";
  }

  public void moveBefore(Term sibling) {
    detach();
    link(sibling.parent, sibling);
    parent.first = parent.first == sibling ? this : parent.first;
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
