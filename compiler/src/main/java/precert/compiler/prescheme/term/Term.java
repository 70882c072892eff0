package precert.compiler.prescheme.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of Macro-Free or Simple PreScheme. Children are a linked list in the order of
 * docs/format/expansion.md, so that a rewrite costs only what it touches. A node that is given to a
 * constructor leaves its old parent. A new node has no number until {@link Program#admit}.
 */
public abstract sealed class Term {
  static final int UNNUMBERED = -1;

  int number = UNNUMBERED;
  private final Position position;
  private Position place;
  private @Nullable Term parent;
  private @Nullable Term previous;
  private @Nullable Term next;
  private @Nullable Term first;
  private @Nullable Term last;
  private int childCount;

  private Term(Position position) {
    this.position = position;
    this.place = position;
  }

  public final int number() {
    return number;
  }

  /** Where the node comes from, as the certificate records it. */
  public final Position position() {
    return position;
  }

  /** Where the user wrote the expression that this node now stands for. Errors point here. */
  public final Position place() {
    return place;
  }

  public final void standFor(Position written) {
    place = written;
  }

  public final boolean isAttached() {
    return parent != null;
  }

  public final Term parent() {
    return requireNonNull(parent);
  }

  public final @Nullable Term previous() {
    return previous;
  }

  public final @Nullable Term next() {
    return next;
  }

  public final @Nullable Term firstOrNull() {
    return first;
  }

  public final Term first() {
    return requireNonNull(first);
  }

  public final Term second() {
    return requireNonNull(first().next);
  }

  public final Term last() {
    return requireNonNull(last);
  }

  public final int childCount() {
    return childCount;
  }

  /** A snapshot of the children. */
  public final List<Term> children() {
    return siblings(first, null);
  }

  /** Whether this is the operator of a combination. */
  public final boolean isOperator() {
    return previous == null && parent instanceof Combination;
  }

  /** Makes a node the child before {@code successor}, or the last child. */
  public final void insert(Term child, @Nullable Term successor) {
    child.detach();
    child.parent = this;
    child.next = successor;
    child.previous = successor == null ? last : successor.previous;
    if (child.previous == null) {
      first = child;
    } else {
      child.previous.next = child;
    }
    if (successor == null) {
      last = child;
    } else {
      successor.previous = child;
    }
    childCount++;
  }

  public final void append(Term child) {
    insert(child, null);
  }

  final void appendAll(List<? extends Term> children) {
    for (Term child : children) {
      insert(child, null);
    }
  }

  /** Takes this node from its parent, if it has one. */
  public final void detach() {
    if (parent == null) {
      return;
    }
    if (previous == null) {
      parent.first = next;
    } else {
      previous.next = next;
    }
    if (next == null) {
      parent.last = previous;
    } else {
      next.previous = previous;
    }
    parent.childCount--;
    parent = null;
    previous = null;
    next = null;
  }

  static List<Term> siblings(@Nullable Term from, @Nullable Term until) {
    List<Term> siblings = new ArrayList<>();
    for (Term each = from; each != null && each != until; each = each.next) {
      siblings.add(each);
    }
    return siblings;
  }

  @Override
  public final String toString() {
    return TermPrinter.line(this);
  }

  /** A constant. One of sort ANY is the unspecified value. */
  public static final class Constant extends Term {
    private final Sort sort;
    int value;
    private final String text;

    /** An Int, a Chr, or a Bool as 1 or 0. */
    public Constant(Position position, Sort sort, int value) {
      this(position, sort, value, "");
    }

    Constant(Position position, Sort sort, int value, String text) {
      super(position);
      this.sort = sort;
      this.value = value;
      this.text = text;
    }

    public static Constant unspecified(Position position) {
      return new Constant(position, Sort.ANY, 0);
    }

    public static Constant bool(Position position, boolean value) {
      return new Constant(position, Sort.BOOL, value ? 1 : 0);
    }

    public static Constant string(Position position, String text) {
      return new Constant(position, Sort.STRING, UNNUMBERED, text);
    }

    public Sort sort() {
      return sort;
    }

    /** The word, or a string's number. */
    public int value() {
      return value;
    }

    /** A string's text. */
    public String text() {
      return text;
    }
  }

  /** A reference to a variable. */
  public static final class Reference extends Term {
    private final Variable variable;
    @Nullable Reference previousUse;
    @Nullable Reference nextUse;

    public Reference(Position position, Variable variable) {
      super(position);
      this.variable = variable;
    }

    public Variable variable() {
      return variable;
    }
  }

  /** A lambda expression. */
  public static final class Lambda extends Term {
    private final List<Variable> parameters = new ArrayList<>();
    private Title title;
    private @Nullable Variable variable;

    public Lambda(Position position, Title title, List<Variable> parameters, Term body) {
      super(position);
      this.title = title;
      for (Variable parameter : parameters) {
        addParameter(parameter);
      }
      append(body);
    }

    public Title title() {
      return title;
    }

    public void entitle(Title newTitle) {
      title = newTitle;
    }

    /** The live list; change it only through this class. */
    public List<Variable> parameters() {
      return parameters;
    }

    public Term body() {
      return first();
    }

    /** The variable that a letrec binds to this lambda. */
    public Variable variable() {
      return requireNonNull(variable);
    }

    /** Pairs this lambda with a variable, for a letrec to bind. */
    public Lambda bind(Variable procedure) {
      variable = procedure;
      procedure.binder = this;
      return this;
    }

    public void unbind() {
      variable = null;
    }

    public void addParameter(Variable parameter) {
      parameters.add(parameter);
      parameter.binder = this;
    }

    public void removeParameter(int index) {
      parameters.remove(index);
    }
  }

  /** A call. Its operands are evaluated from left to right, and then its operator. */
  public static final class Combination extends Term {
    public Combination(Position position, Term operator, List<? extends Term> operands) {
      super(position);
      append(operator);
      appendAll(operands);
    }

    /** {@code ((lambda (I...) body) E...)}. */
    public static Combination let(
        Position position, List<Variable> variables, Term body, List<? extends Term> values) {
      return new Combination(position, new Lambda(position, Title.LET, variables, body), values);
    }

    public Term operator() {
      return first();
    }

    public List<Term> operands() {
      return siblings(first().next(), null);
    }

    public int operandCount() {
      return childCount() - 1;
    }

    /** The operator, if it is a lambda with as many parameters as there are operands. */
    public @Nullable Lambda letLambda() {
      return first() instanceof Lambda lambda && lambda.parameters().size() == operandCount()
          ? lambda
          : null;
    }
  }

  /** A primitive applied to its children. */
  public static final class Application extends Term {
    private final Primitive primitive;

    public Application(Position position, Primitive primitive, List<? extends Term> operands) {
      super(position);
      this.primitive = primitive;
      appendAll(operands);
    }

    public Primitive primitive() {
      return primitive;
    }
  }

  /** One or more terms in order. */
  public static final class Begin extends Term {
    public Begin(Position position, List<? extends Term> terms) {
      super(position);
      appendAll(terms);
    }
  }

  /** A conditional. */
  public static final class If extends Term {
    public If(Position position, Term test, Term consequent, Term alternative) {
      super(position);
      append(test);
      append(consequent);
      append(alternative);
    }

    public Term test() {
      return first();
    }

    public Term consequent() {
      return second();
    }

    public Term alternative() {
      return last();
    }
  }

  /** A choice by key. The first arm that lists the key is taken. */
  public static final class Case extends Term {
    private final Sort sort;
    private final List<List<Integer>> data;

    /** Takes the key, an arm for each list of data, and the default. */
    public Case(Position position, Sort sort, List<List<Integer>> data, List<Term> children) {
      super(position);
      this.sort = sort;
      this.data = data;
      appendAll(children);
    }

    /** The sort of the data: INT, CHR, or ANY if there are none. */
    public Sort sort() {
      return sort;
    }

    /** The data of each arm. */
    public List<List<Integer>> data() {
      return data;
    }

    public Term key() {
      return first();
    }

    public List<Term> arms() {
      return siblings(first().next(), last());
    }

    public Term otherwise() {
      return last();
    }
  }

  /** A {@code set!}, or the initialiser that a definition became. */
  public static final class Assignment extends Term {
    private final Variable variable;

    public Assignment(Position position, Variable variable, Term value) {
      super(position);
      this.variable = variable;
      append(value);
    }

    public static Assignment initializer(Position position, Variable variable, Term value) {
      Assignment initializer = new Assignment(position, variable, value);
      variable.binder = initializer;
      return initializer;
    }

    public Variable variable() {
      return variable;
    }

    public Term value() {
      return first();
    }

    public boolean isInitializer() {
      return variable.binder == this;
    }
  }

  /** Procedures that may refer to one another, and a body. */
  public static final class Letrec extends Term {
    /** Takes lambdas that have been {@linkplain Lambda#bind bound}. */
    public Letrec(Position position, List<Lambda> lambdas, Term body) {
      super(position);
      appendAll(lambdas);
      append(body);
    }

    /** A snapshot of the bindings; see {@link Lambda#variable}. */
    public List<Lambda> lambdas() {
      List<Lambda> lambdas = new ArrayList<>(childCount() - 1);
      for (Term each = first(); each != last(); each = requireNonNull(each.next())) {
        lambdas.add((Lambda) each);
      }
      return lambdas;
    }

    public Term body() {
      return last();
    }
  }
}
