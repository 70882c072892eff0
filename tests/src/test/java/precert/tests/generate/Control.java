package precert.tests.generate;

import static precert.tests.generate.Text.list;
import static precert.tests.generate.Text.spaced;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Generates conditionals and binding forms. The caller supplies what stands in their tail
 * positions, so the same forms serve for a value of any type and for the body of a loop.
 */
final class Control {
  private static final List<String> TAKEN_NAMES =
      List.of(
          "if",
          "not",
          "+",
          "-",
          "=",
          "<",
          "t",
          "let",
          "begin",
          "abs",
          "min",
          "exit",
          "else",
          "lambda",
          "write-char",
          "vector-ref",
          "v0",
          "*hash*",
          "%exit",
          "n",
          "d",
          "port");

  private final Expressions expressions;
  private final Dice dice;

  Control(Expressions expressions) {
    this.expressions = expressions;
    this.dice = expressions.dice;
  }

  /** Any number of forms around the tail. */
  String maybeAround(Scope scope, Function<Scope, String> tail, boolean mayCall) {
    return scope.depth() > 0 && dice.percent(55) && scope.budget().grow()
        ? around(scope.deeper(), tail, mayCall)
        : tail.apply(scope);
  }

  /** At least one form around the tail. Loops are calls, so they need {@code mayCall}. */
  String around(Scope scope, Function<Scope, String> tail, boolean mayCall) {
    Function<Scope, String> next = s -> maybeAround(s, tail, mayCall);
    int roll = dice.below(100);
    if (roll < 24 && mayCall && scope.affords(200)) {
      return expressions.loops.loop(scope, tail);
    }
    if (roll < 30 && !expressions.iterative) {
      return localProcedure(scope, next);
    }
    return switch (dice.below(12)) {
      case 0, 1, 2 -> list("if", test(scope), next.apply(scope), next.apply(scope));
      case 3 -> cond(scope, next);
      case 4 -> caseOf(scope, tail);
      case 5, 6 -> let(scope, next);
      case 7 -> inOrder(scope, next);
      case 8 -> shadowing(scope, next);
      default -> list("begin", statements(scope), next.apply(scope));
    };
  }

  String statements(Scope scope) {
    List<String> statements = new ArrayList<>();
    for (int n = dice.between(1, 3); n > 0; n--) {
      statements.add(expressions.statement(scope));
    }
    return spaced(statements);
  }

  /** A dense or sparse case on Ints or characters. */
  String caseOf(Scope scope, Function<Scope, String> arm) {
    int kind = dice.below(5);
    int count = dice.between(2, dice.percent(25) ? 16 : 6);
    int first = dice.percent(60) ? 0 : dice.constant();
    Set<String> data = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      data.add(
          switch (kind) {
            case 0 -> "#\\" + (char) ('a' + dice.below(10));
            case 1 -> "" + dice.constant();
            case 2 -> "" + (first + dice.below(count + 2));
            default -> "" + (first + i);
          });
    }
    String key =
        switch (kind) {
          case 0 -> dice.pick("$c", "(integer->char (+ 97 (low-bits $i 3)))");
          case 1 -> dice.pick("$i", "(vector-ref v1 $X)", "(vector-ref v2 $X)");
          default -> {
            String small = dice.pick("(low-bits $i 2)", "$x", "(remainder $i 9)", "$i");
            yield first == 0 ? small : list("+", small, "" + first);
          }
        };
    List<String> parts = new ArrayList<>(List.of("case", expressions.fill(key, scope)));
    List<String> left = new ArrayList<>(data);
    Scope inner = scope.atMost(count > 4 ? 1 : 2);
    boolean grouped = dice.percent(40);
    while (!left.isEmpty()) {
      String datum = grouped ? dice.take(left) : left.remove(0);
      String other = grouped && !left.isEmpty() && dice.percent(40) ? dice.take(left) : "";
      parts.add(list(list(datum, other), arm.apply(inner)));
    }
    parts.add(list("else", arm.apply(inner)));
    return list(parts);
  }

  private String test(Scope scope) {
    return expressions.of(Type.BOOL, scope);
  }

  private String cond(Scope scope, Function<Scope, String> next) {
    List<String> parts = new ArrayList<>(List.of("cond"));
    for (int n = dice.between(1, 3); n > 0; n--) {
      if (dice.percent(12)) {
        Variable hit = new Variable(dice.name("x"), Type.BOOL);
        String receiver = list("lambda", list(hit.name()), next.apply(scope.with(hit)));
        parts.add(list(test(scope), "=>", receiver));
      } else {
        String first = dice.percent(25) ? expressions.statement(scope) : "";
        parts.add(list(test(scope), first, next.apply(scope)));
      }
    }
    parts.add(list("else", next.apply(scope)));
    return list(parts);
  }

  private String let(Scope scope, Function<Scope, String> next) {
    List<Variable> variables = expressions.variables(dice.between(0, 4));
    List<String> values = variables.stream().map(v -> expressions.of(v.type(), scope)).toList();
    String body = next.apply(scope.with(variables));
    if (dice.percent(15)) {
      return list(list("lambda", list(Text.names(variables)), body), spaced(values));
    }
    List<String> bindings = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      bindings.add(list(variables.get(i).name(), values.get(i)));
    }
    return list("let", list(bindings), body);
  }

  /** A let*, or the same with inner definitions. */
  private String inOrder(Scope scope, Function<Scope, String> next) {
    boolean defining = dice.percent(35);
    List<String> bindings = new ArrayList<>();
    Scope inner = scope;
    for (Variable variable : expressions.variables(dice.between(1, 4))) {
      String value = expressions.of(variable.type(), inner);
      bindings.add(list(defining ? "define" : "", variable.name(), value));
      inner = inner.with(variable);
    }
    return defining
        ? list("let ()", spaced(bindings), next.apply(inner))
        : list("let*", list(bindings), next.apply(inner));
  }

  private String shadowing(Scope scope, Function<Scope, String> next) {
    Variable variable = new Variable(dice.name("x"), expressions.anyType());
    String value = expressions.of(variable.type(), scope);
    String name = dice.percent(70) ? dice.pick(TAKEN_NAMES) : dice.pick(scope.variables()).name();
    String body = next.apply(scope.with(variable));
    String renamed = Text.shadowing(body, variable.name(), name);
    return list("let", list(list(renamed.equals(body) ? variable.name() : name, value)), renamed);
  }

  /** A procedure that uses the variables around it, and is only ever called. */
  private String localProcedure(Scope scope, Function<Scope, String> next) {
    String name = dice.name("local");
    List<Variable> parameters = expressions.variables(dice.between(0, 3));
    Budget budget = new Budget(8, 200);
    String body = expressions.of(Type.INT, scope.counting(budget).with(parameters));
    List<Type> types = parameters.stream().map(Variable::type).toList();
    Procedure local = new Procedure(name, types, Type.INT, scope.effects(), budget.spent());
    Variable first = new Variable(dice.name("x"), Type.INT);
    String use =
        list(
            "let",
            list(list(first.name(), expressions.call(local, scope))),
            next.apply(scope.with(local).with(first)));
    String lambda = list("lambda", list(Text.names(parameters)), body);
    return switch (dice.below(3)) {
      case 0 -> list("let ()", list("define", list(name, Text.names(parameters)), body), use);
      case 1 -> list("letrec", list(list(name, lambda)), use);
      default -> list("let", list(list(name, lambda)), use);
    };
  }
}
