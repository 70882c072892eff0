package precert.tests.generate;

import static precert.tests.generate.Text.list;
import static precert.tests.generate.Text.spaced;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Generates a program's top-level forms. Each uses only what was defined before it, so the only
 * recursion is that which a form sets up, and bounds, itself.
 */
final class Definitions {
  private static final int STEPS = 4000;

  private final Expressions expressions;
  private final Dice dice;
  private final List<String> forms = new ArrayList<>(List.of(Storage.DEFINITIONS));
  private Scope top = Scope.empty();

  Definitions(Expressions expressions) {
    this.expressions = expressions;
    this.dice = expressions.dice;
    Storage.VECTORS.forEach(name -> top = top.with(new Variable(name, Type.ADDR)));
    for (String name : List.of("first", "*count*", "*total*")) {
      add(list("define", name, "(- (char->integer (read-char)) 100)"));
      top = top.with(new Variable(name, Type.INT));
    }
  }

  String text() {
    return spaced(forms);
  }

  void add(String form) {
    forms.add(form);
  }

  /** A mutable or immutable variable. */
  void variable() {
    String stem = dice.name("g");
    Variable variable =
        new Variable(dice.percent(65) ? "*" + stem + "*" : stem, expressions.anyType());
    Scope scope = top.closed(Effects.CALLS_VALUES, new Budget(4, 500), dice.below(3));
    add(list("define", variable.name(), expressions.of(variable.type(), scope)));
    top = top.with(variable);
  }

  /** Some procedures of any kind, and calls that print what they give. */
  void procedures() {
    switch (dice.below(12)) {
      case 0, 1 -> use(recursion());
      case 2, 3 -> {
        Scope scope = start();
        use(tailCalls(scope, s -> expressions.of(Type.INT, s)));
      }
      case 4 -> value();
      case 5 -> use(integrable());
      case 6 -> higherOrder();
      default -> use(plain());
    }
    if (dice.percent(40)) {
      add(expressions.statement(top.closed(Effects.CALLS_VALUES, new Budget(25, STEPS), 4)));
    }
  }

  /** One of the {@link Structures}, and calls that print what it gives. */
  void structure() {
    Scope scope = top.closed(Effects.PORTS, new Budget(dice.between(8, 50), STEPS), 2);
    Scope inner = scope.with(new Variable("x", Type.INT)).with(new Variable("y", Type.INT));
    String prefix = dice.name("s") + "-";
    add(expressions.fill(dice.pick(Structures.PATTERNS).replace("@", prefix), inner.repeated(4)));
    List<Type> parameters = List.of(Type.INT, Type.INT);
    use(
        new Procedure(
            prefix + "main", parameters, Type.INT, Effects.PORTS, scope.budget().spent() + 200));
  }

  /** A procedure that makes only tail calls, and ends by calling {@code next}. */
  Procedure stage(Procedure next) {
    Scope scope = top.closed(Effects.PORTS, new Budget(dice.between(20, 70), STEPS), 4);
    Function<Scope, String> exit =
        s -> list(next.name(), expressions.operands(next.parameters(), s.atMost(1)));
    if (dice.percent(35)) {
      return tailCalls(scope, exit);
    }
    List<Variable> parameters = parameters();
    Function<Scope, String> work =
        s ->
            dice.percent(60)
                ? expressions.loops.loop(s, exit)
                : expressions.control.around(s, exit, true);
    Scope inner = scope.with(parameters);
    String body =
        expressions.control.statements(inner)
            + " "
            + expressions.observing(parameters, inner, work);
    return define("define", dice.name("f"), parameters, Type.INT, body, scope);
  }

  String call(Procedure procedure) {
    return expressions.call(procedure, top.closed(Effects.CALLS_VALUES, new Budget(8, STEPS), 1));
  }

  /** Prints all the state, and gives the exit status. */
  String ending() {
    List<String> prints = new ArrayList<>();
    for (Variable variable : top.variables()) {
      if (!Storage.VECTORS.contains(variable.name())) {
        prints.add(list("write-int", expressions.digest(List.of(variable))) + " (newline)");
      }
    }
    return Storage.print(spaced(prints) + " *hash*");
  }

  private Scope start() {
    Effects effects =
        dice.percent(35) ? Effects.CALLS_VALUES : dice.pick(List.of(Effects.values()));
    return top.closed(effects, new Budget(dice.between(8, 70), STEPS), dice.between(3, 5));
  }

  private List<Variable> parameters() {
    return expressions.variables(dice.percent(20) ? dice.between(5, 20) : dice.below(5));
  }

  private Procedure define(
      String keyword,
      String name,
      List<Variable> parameters,
      Type result,
      String body,
      Scope scope) {
    String names = Text.names(parameters);
    add(
        dice.percent(10)
            ? list(keyword, name, list("lambda", list(names), body))
            : list(keyword, list(name, names), body));
    List<Type> types = parameters.stream().map(v -> v.bound() > 0 ? Type.SMALL : v.type()).toList();
    return new Procedure(name, types, result, scope.effects(), scope.budget().spent() + 1);
  }

  private void use(Procedure procedure) {
    top = top.with(procedure);
    Variable result = new Variable("result", procedure.result());
    String print =
        list("write-int", expressions.digest(List.of(result))) + " (write-char #\\space)";
    for (int n = dice.between(1, 3); n > 0; n--) {
      add(
          procedure.result() == Type.IGNORED
              ? call(procedure)
              : list("let", list(list("result", call(procedure))), print));
    }
  }

  private Procedure plain() {
    Scope scope = start();
    List<Variable> parameters = parameters();
    Type result = dice.percent(12) ? Type.IGNORED : expressions.anyType();
    Function<Scope, String> value = s -> expressions.of(result, s);
    Function<Scope, String> work =
        s ->
            dice.percent(45)
                ? expressions.loops.loop(s, value)
                : expressions.control.around(s, value, true);
    Scope inner = scope.with(parameters);
    String body =
        parameters.size() > 4 ? expressions.observing(parameters, inner, work) : work.apply(inner);
    return define("define", dice.name("f"), parameters, result, body, scope);
  }

  /** A procedure that is both called by name and used as a value, and a variable that holds it. */
  private void value() {
    Type type = dice.pick(Type.PROCEDURES);
    String name = dice.name("f");
    String holder = "*" + dice.name("g") + "*";
    add(list("define", name, expressions.lambda(type, top)));
    add(list("define", holder, name));
    top = top.with(List.of(new Variable(name, type), new Variable(holder, type)));
    use(
        new Procedure(
            name, type.parameters(), type.result(), Effects.PORTS, Expressions.VALUE_STEPS));
  }

  private Procedure integrable() {
    Scope scope = top.closed(Effects.PORTS, new Budget(6, 100), 2);
    List<Variable> parameters = expressions.variables(dice.below(4));
    Type result = expressions.anyType();
    String body = expressions.of(result, scope.with(parameters));
    return define("define-integrable", dice.name("f"), parameters, result, body, scope);
  }

  /** An integrable that takes a lambda with free variables, and a procedure that uses it. */
  private void higherOrder() {
    String name = dice.name("f");
    String body =
        dice.pick(
            "(do ((k 0 (+ k 1)) (sum seed (step sum k))) ((= k count) sum))",
            "(let next ((k count) (sum seed)) (if (zero? k) sum (next (- k 1) (step sum k))))",
            "(step (step seed count) 0)",
            "(if (positive? count) (@ (- count 1) (step seed count) step) seed)");
    add(list("define-integrable", list(name, "count seed step"), body.replace("@", name)));
    Scope scope = start();
    List<Variable> parameters = expressions.variables(dice.between(1, 3));
    Scope inner = scope.with(parameters);
    List<Variable> own =
        List.of(new Variable(dice.name("x"), Type.INT), new Variable(dice.name("i"), Type.SMALL));
    String step =
        expressions.fill("(+ " + own.get(0).name() + " $i)", inner.with(own).atMost(2).repeated(7));
    // The recursive one is unrolled, which ends only on a constant.
    String count = body.contains("@") ? "" + dice.below(5) : expressions.of(Type.SMALL, inner);
    String call =
        list(
            name,
            count,
            expressions.of(Type.INT, inner),
            list("lambda", list(Text.names(own)), step));
    use(define("define", dice.name("f"), parameters, Type.INT, call, scope));
  }

  /** A procedure that calls itself once or twice, with values alive across the calls. */
  private Procedure recursion() {
    Scope scope = start();
    String name = dice.name("f");
    Variable depth = new Variable(dice.name("n"), Type.SMALL);
    List<Variable> state = parameters();
    boolean twice = state.size() < 5 && dice.percent(40);
    Scope inner = scope.with(state).with(depth).atMost(twice ? 2 : 3).repeated(twice ? 30 : 8);
    Function<Scope, String> recur =
        s -> {
          String shape =
              twice
                  ? dice.pick("(+ @1 @2)", "($o @2 (+ $i @1))", "(let ((q @1)) $e (- @2 q))")
                  : dice.pick("($o $i @1)", "(+ @1 $i)", "(* $1 @1)", "(let ((q @1)) $e (+ q $i))");
          String filled = expressions.fill(shape, s);
          for (String by : List.of("1", "2")) {
            String less = list("max 0", list("-", depth.name(), by));
            String operands = spaced(expressions.loops.passOn(state, state, s.atMost(1)));
            filled =
                filled.replace(
                    "@" + by,
                    list(name, by.equals("1") ? list("-", depth.name(), by) : less, operands));
          }
          return filled;
        };
    String base =
        dice.percent(50) ? expressions.digest(state) : expressions.of(Type.INT, inner.atMost(1));
    String test = list(dice.pick("zero?", "> 1", ">= 1"), depth.name());
    String body = list("if", test, base, expressions.control.maybeAround(inner, recur, true));
    List<Variable> parameters = new ArrayList<>(List.of(depth));
    parameters.addAll(state);
    return define("define", name, parameters, Type.INT, body, scope);
  }

  /**
   * Procedures that tail-call one another, by name or through values, until their fuel runs out.
   * The fuel is a parameter or, so that a call may have no operands, a variable of their own.
   */
  private Procedure tailCalls(Scope scope, Function<Scope, String> exit) {
    boolean throughValues = dice.percent(35);
    boolean fuelIsGlobal = dice.percent(35);
    String fuel = fuelIsGlobal ? "*" + dice.name("fuel") + "*" : dice.name("n");
    String holder = "*" + dice.name("next") + "*";
    List<String> names = new ArrayList<>();
    List<List<Variable>> states = new ArrayList<>();
    for (int n = dice.between(1, 4); n > 0; n--) {
      names.add(dice.name("f"));
      boolean same = throughValues && !states.isEmpty();
      states.add(
          same ? states.get(0) : expressions.variables(dice.below(dice.percent(50) ? 21 : 4)));
    }
    String ownFuel = fuelIsGlobal ? "" : fuel;
    for (int k = 0; k < names.size(); k++) {
      List<Variable> state = states.get(k);
      Function<Scope, String> again =
          s -> {
            int target = dice.below(names.size());
            String operator = names.get(target);
            if (throughValues && dice.percent(70)) {
              operator =
                  dice.percent(50)
                      ? holder
                      : list("if", expressions.of(Type.BOOL, s), operator, holder);
            }
            String less = fuelIsGlobal ? "" : list("-", fuel, "1");
            return list(
                operator, less, spaced(expressions.loops.passOn(state, states.get(target), s)));
          };
      Scope inner = scope.with(state).atMost(state.size() > 4 ? 1 : 3);
      String more =
          list(
              "begin",
              fuelIsGlobal ? list("set!", fuel, list("-", fuel, "1")) : "",
              throughValues ? list("set!", holder, dice.pick(names)) : "",
              expressions.control.maybeAround(inner.repeated(10), again, true));
      String done = expressions.observing(state, inner, exit);
      String body = list("if", list("<=", fuel, "0"), done, more);
      add(list("define", list(names.get(k), ownFuel, Text.names(state)), body));
    }
    add(fuelIsGlobal ? list("define", fuel, "0") : "");
    add(throughValues ? list("define", holder, names.get(0)) : "");
    List<Variable> parameters = parameters();
    Scope entry = scope.with(parameters).atMost(1);
    String amount = list("+ 3", expressions.of(Type.SMALL, entry));
    String operands = spaced(expressions.loops.passOn(parameters, states.get(0), entry));
    String body =
        fuelIsGlobal
            ? list("set!", fuel, amount) + list(names.get(0), operands)
            : list(names.get(0), amount, operands);
    return define("define", dice.name("f"), parameters, Type.INT, body, scope);
  }
}
