package precert.checker.macscheme;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import precert.checker.macscheme.Node.Expression;
import precert.checker.macscheme.Node.Form;
import precert.checker.macscheme.Node.Local;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

/**
 * From data to a core expression with its names resolved, by the table in
 * docs/reference/macscheme.md.
 */
public final class Expander {
  private static final Set<String> KEYWORDS =
      words(
          "quote lambda if set! begin define let let* letrec letrec* and or cond else when unless");
  private static final Set<String> PRIMITIVES =
      words(
          "zero? succ pred + - * quotient remainder modulo abs min max = < > <= >= positive?"
              + " negative? even? odd? cons car cdr caar cadr cdar cddr caddr list length append"
              + " reverse not eq? eqv? equal? null? pair? number? boolean? symbol? string?"
              + " procedure? display write newline error");

  private final Set<String> defined = new HashSet<>();
  private final Map<String, Local> scope = new HashMap<>();

  private Expander() {}

  public static Node expand(List<String> sources, Budget budget) {
    Expander expander = new Expander();
    List<Datum> forms = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      expander.splice(new Reader(sources.get(i), i + 1, budget).readAll(), forms);
    }
    Rejection.require(!forms.isEmpty(), "the program is empty");
    for (Datum name : expander.definedBy(forms)) {
      name.require(!List.of("define", "begin").contains(name.name()), "this cannot be defined");
      expander.defined.add(name.name());
    }
    return expander.sequence(forms, true, forms.get(0));
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  private void splice(List<Datum> data, List<Datum> forms) {
    for (Datum datum : data) {
      if (isHeadedBy("begin", datum)) {
        splice(datum.from(1), forms);
      } else {
        forms.add(datum);
      }
    }
  }

  private List<Datum> definedBy(List<Datum> forms) {
    return forms.stream()
        .filter(form -> isHeadedBy("define", form))
        .map(form -> form.get(1).isList() ? form.get(1).get(0) : form.get(1))
        .toList();
  }

  /** The keyword that heads a list, unless a binding hides it. */
  private Optional<String> keyword(Datum form) {
    if (form.isList() && form.size() > 0 && form.get(0) instanceof Datum.Token head) {
      String word = head.spelling();
      boolean isHidden = scope.containsKey(word) || defined.contains(word);
      return KEYWORDS.contains(word) && !isHidden ? Optional.of(word) : Optional.empty();
    }
    return Optional.empty();
  }

  private boolean isHeadedBy(String keyword, Datum form) {
    return keyword(form).equals(Optional.of(keyword));
  }

  private Node expression(Datum e) {
    if (e instanceof Datum.Token token) {
      return token.isLiteral() ? constant(token.spelling(), e) : variable(e);
    }
    Optional<String> keyword = keyword(e);
    if (keyword.isEmpty()) {
      return call(expression(e.get(0)), expressions(e.from(1)), e);
    }
    return switch (keyword.get()) {
      case "quote" -> constant(e.sized(2).get(1).print(new StringBuilder("'")).toString(), e);
      case "set!" -> assign(e.sized(3).get(1), expression(e.get(2)), e);
      case "lambda" -> lambda(e.get(1).from(0), () -> body(e.from(2), e), e);
      case "begin" -> sequence(e.from(1), false, e);
      case "if" -> {
        Node no = e.size() == 3 ? unspecified(e) : expression(e.sized(4).get(3));
        yield choice(expression(e.get(1)), expression(e.get(2)), no, e);
      }
      case "when" -> choice(expression(e.get(1)), sequence(e.from(2), false, e), unspecified(e), e);
      case "unless" ->
          choice(expression(e.get(1)), unspecified(e), sequence(e.from(2), false, e), e);
      case "and" -> and(expressions(e.from(1)), e);
      case "or" -> or(expressions(e.from(1)), e);
      case "cond" -> cond(e);
      case "let" ->
          e.get(1).isList() ? let(e.get(1).from(0), () -> body(e.from(2), e), e) : loop(e);
      case "let*" -> nestedLets(0, e);
      case "letrec", "letrec*" -> letrec(e);
      default -> throw new Rejection("a keyword is out of place").at(e.position());
    };
  }

  private List<Node> expressions(List<Datum> data) {
    List<Node> nodes = new ArrayList<>();
    for (Datum datum : data) {
      nodes.add(expression(datum));
    }
    return nodes;
  }

  private Node variable(Datum datum) {
    String name = datum.name();
    Local local = scope.get(name);
    if (local != null) {
      return Node.leaf(Form.LEXICAL, name, List.of(local), datum.position());
    }
    datum.require(defined.contains(name) || !KEYWORDS.contains(name), "a keyword is out of place");
    boolean primitive = PRIMITIVES.contains(name) && !defined.contains(name);
    return Node.leaf(primitive ? Form.PRIMITIVE : Form.GLOBAL, name, List.of(), datum.position());
  }

  private Node assign(Datum name, Node value, Datum at) {
    Expression named = variable(name).is;
    Form target = named.form();
    return new Node(
        new Expression(
            Form.SET, target, named.text(), named.locals(), List.of(value), at.position()));
  }

  private Node lambda(List<Datum> names, Supplier<Node> body, Datum at) {
    Map<String, Local> hidden = new HashMap<>();
    List<Local> locals = new ArrayList<>();
    for (Datum name : names) {
      name.require(!hidden.containsKey(name.name()), "a name is bound twice");
      Local local = new Local(name.name());
      locals.add(local);
      hidden.put(local.name, scope.put(local.name, local));
    }
    Node lambda = Node.of(Form.LAMBDA, locals, List.of(body.get()), at.position());
    hidden.forEach((name, outer) -> scope.compute(name, (key, inner) -> outer));
    return lambda;
  }

  private Node body(List<Datum> forms, Datum at) {
    List<Datum> names = definedBy(forms);
    names.forEach(name -> name.require(!name.name().equals("define"), "this cannot be defined"));
    return names.isEmpty()
        ? sequence(forms, false, at)
        : declare(names, () -> sequence(forms, true, at), at);
  }

  private Node sequence(List<Datum> forms, boolean mayDefine, Datum at) {
    List<Node> nodes = new ArrayList<>();
    for (Datum e : forms) {
      if (!mayDefine || !isHeadedBy("define", e)) {
        nodes.add(expression(e));
      } else if (e.get(1).isList()) {
        nodes.add(
            assign(e.get(1).get(0), lambda(e.get(1).from(1), () -> body(e.from(2), e), e), e));
      } else {
        nodes.add(assign(e.get(1), expression(e.sized(3).get(2)), e));
      }
    }
    return begin(nodes, at);
  }

  /** {@code ((lambda (I ...) E) U ...)} */
  private Node declare(List<Datum> names, Supplier<Node> body, Datum at) {
    List<Node> values = names.stream().map(name -> unspecified(at)).toList();
    return call(lambda(names, body, at), values, at);
  }

  private Node let(List<Datum> bindings, Supplier<Node> body, Datum at) {
    return call(lambda(column(bindings, 0), body, at), expressions(column(bindings, 1)), at);
  }

  private Node nestedLets(int index, Datum e) {
    List<Datum> rest = e.get(1).from(index);
    return rest.size() < 2
        ? let(rest, () -> body(e.from(2), e), e)
        : let(List.of(rest.get(0)), () -> nestedLets(index + 1, e), e);
  }

  private Node letrec(Datum e) {
    Supplier<Node> inside =
        () -> {
          List<Node> nodes = new ArrayList<>();
          for (Datum binding : e.get(1).from(0)) {
            nodes.add(assign(binding.get(0), expression(binding.get(1)), e));
          }
          nodes.add(body(e.from(2), e));
          return begin(nodes, e);
        };
    return declare(column(e.get(1).from(0), 0), inside, e);
  }

  private Node loop(Datum e) {
    List<Datum> bindings = e.get(2).from(0);
    Supplier<Node> inside =
        () -> {
          Node procedure = lambda(column(bindings, 0), () -> body(e.from(3), e), e);
          return begin(List.of(assign(e.get(1), procedure, e), variable(e.get(1))), e);
        };
    return call(declare(List.of(e.get(1)), inside, e), expressions(column(bindings, 1)), e);
  }

  private static List<Datum> column(List<Datum> bindings, int index) {
    return bindings.stream().map(binding -> binding.sized(2).get(index)).toList();
  }

  private Node cond(Datum e) {
    Node rest = unspecified(e);
    for (int i = e.size() - 1; i > 0; i--) {
      Datum clause = e.get(i);
      if (isHeadedBy("else", clause) && i == e.size() - 1) {
        rest = sequence(clause.from(1), false, e);
      } else if (clause.from(1).isEmpty()) {
        rest = either(expression(clause.get(0)), rest, e);
      } else {
        rest = choice(expression(clause.get(0)), sequence(clause.from(1), false, e), rest, e);
      }
    }
    return rest;
  }

  private static Node and(List<Node> operands, Datum at) {
    Collections.reverse(operands);
    return operands.stream()
        .reduce((rest, e) -> choice(e, rest, constant("#f", at), at))
        .orElse(constant("#t", at));
  }

  private static Node or(List<Node> operands, Datum at) {
    Collections.reverse(operands);
    return operands.stream().reduce((rest, e) -> either(e, rest, at)).orElse(constant("#f", at));
  }

  /** {@code ((lambda (v) (if v v second)) first)} */
  private static Node either(Node first, Node second, Datum at) {
    List<Local> v = List.of(new Local("v"));
    Supplier<Node> read = () -> Node.leaf(Form.LEXICAL, "v", v, at.position());
    Node test = choice(read.get(), read.get(), second, at);
    return call(Node.of(Form.LAMBDA, v, List.of(test), at.position()), List.of(first), at);
  }

  private static Node begin(List<Node> nodes, Datum at) {
    at.require(!nodes.isEmpty(), "an expression is needed");
    return nodes.size() == 1 ? nodes.get(0) : Node.of(Form.BEGIN, List.of(), nodes, at.position());
  }

  private static Node call(Node operator, List<Node> operands, Datum at) {
    List<Node> parts = new ArrayList<>(operands);
    parts.add(0, operator);
    return Node.of(Form.CALL, List.of(), parts, at.position());
  }

  private static Node choice(Node test, Node yes, Node no, Datum at) {
    return Node.of(Form.IF, List.of(), List.of(test, yes, no), at.position());
  }

  private static Node unspecified(Datum at) {
    return constant("#!unspecified", at);
  }

  private static Node constant(String spelling, Datum at) {
    return Node.leaf(Form.CONSTANT, spelling, List.of(), at.position());
  }
}
