package precert.tests.generate;

import static precert.tests.generate.Text.list;
import static precert.tests.generate.Text.spaced;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Generates local loops. Each leaves through {@code exit}, in tail position. */
final class Loops {
  private final Expressions expressions;
  private final Dice dice;

  Loops(Expressions expressions) {
    this.expressions = expressions;
    this.dice = expressions.dice;
  }

  String loop(Scope scope, Function<Scope, String> exit) {
    List<Variable> state =
        new ArrayList<>(expressions.variables(dice.percent(10) ? 11 : dice.below(3)));
    state.add(new Variable(dice.name("x"), Type.INT));
    if (dice.percent(10)) {
      return interpreter(state, scope, exit);
    }
    Counter counter = Counter.any(expressions, scope.atMost(1));
    String loop =
        dice.percent(35)
            ? doLoop(counter, state, scope, exit)
            : procedures(counter, state, scope, exit);
    return list("let*", list(counter.setup()), loop);
  }

  /** The operands of a tail call: mostly the caller's own variables, moved about or updated. */
  List<String> passOn(List<Variable> from, List<Variable> to, Scope scope) {
    List<Variable> unused = new ArrayList<>(from);
    boolean permuted = dice.percent(40);
    List<String> operands = new ArrayList<>();
    for (Variable target : to) {
      List<Variable> alike = unused.stream().filter(v -> v.type() == target.type()).toList();
      Scope inner = to.size() > 4 ? scope.atMost(1) : scope;
      if (alike.isEmpty() || dice.percent(10)) {
        operands.add(expressions.of(target.type(), inner));
        continue;
      }
      Variable source = permuted ? dice.pick(alike) : alike.get(0);
      unused.remove(source);
      boolean updated = target.type() == Type.INT && dice.percent(to.size() > 4 ? 25 : 75);
      String update =
          dice.pick(
              "(+ @ $i)",
              "(- $i @)",
              "(bitwise-xor @ $i)",
              "(+ (* @ 3) $i)",
              "(+ @ $k)",
              "(+ @ (vector-ref $v $X))");
      scope.spend(1);
      operands.add(
          updated ? expressions.fill(update.replace("@", source.name()), inner) : source.name());
    }
    return operands;
  }

  private String doLoop(
      Counter counter, List<Variable> state, Scope scope, Function<Scope, String> exit) {
    Scope body = scope.with(state).with(counter.variable()).repeated(counter.trips());
    List<String> steps = passOn(state, state, body);
    List<String> bindings = new ArrayList<>();
    for (int i = 0; i < state.size(); i++) {
      Variable variable = state.get(i);
      String step = steps.get(i).equals(variable.name()) ? "" : steps.get(i);
      bindings.add(list(variable.name(), expressions.of(variable.type(), scope.atMost(1)), step));
    }
    bindings.add(
        dice.below(state.size() + 1),
        list(counter.variable().name(), counter.first(), counter.step()));
    String commands = dice.percent(75) ? expressions.control.statements(body) : "";
    String result = leave(state, scope.with(counter.unbounded()), exit);
    return list("do", list(bindings), list(counter.done(), result), commands);
  }

  /** A named let, or up to three local procedures that call one another. */
  private String procedures(
      Counter counter, List<Variable> state, Scope scope, Function<Scope, String> exit) {
    List<String> names = new ArrayList<>();
    for (int n = dice.percent(75) ? 1 : dice.between(2, 3); n > 0; n--) {
      names.add(dice.name("loop"));
    }
    String i = counter.variable().name();
    List<String> firsts =
        state.stream().map(v -> expressions.of(v.type(), scope.atMost(1))).toList();
    if (names.size() == 1 && dice.percent(80)) {
      List<String> bindings = new ArrayList<>(List.of(list(i, counter.first())));
      for (int k = 0; k < state.size(); k++) {
        bindings.add(list(state.get(k).name(), firsts.get(k)));
      }
      return list("let", names.get(0), list(bindings), body(names, counter, state, scope, exit));
    }
    boolean defining = dice.percent(50);
    String parameters = i + " " + Text.names(state);
    List<String> definitions = new ArrayList<>();
    for (String name : names) {
      String body = body(names, counter, state, scope, exit);
      definitions.add(
          defining
              ? list("define", list(name, parameters), body)
              : list(name, list("lambda", list(parameters), body)));
    }
    String start = list(names.get(0), counter.first(), spaced(firsts));
    return defining
        ? list("let ()", spaced(definitions), start)
        : list("letrec", list(definitions), start);
  }

  private String body(
      List<String> names,
      Counter counter,
      List<Variable> state,
      Scope scope,
      Function<Scope, String> exit) {
    Scope body = scope.with(state).with(counter.variable()).repeated(counter.trips());
    Scope untested = scope.with(counter.unbounded());
    Function<Scope, String> again =
        s ->
            list(
                dice.percent(8) ? "goto" : "",
                dice.pick(names),
                counter.step(),
                spaced(passOn(state, state, s)));
    String more =
        dice.percent(12)
            ? expressions.control.caseOf(body, again)
            : expressions.control.maybeAround(body, again, true);
    if (dice.percent(15)) {
      more = list("if", expressions.of(Type.BOOL, body), leave(state, untested, exit), more);
    }
    String done = leave(state, untested, exit);
    String test =
        dice.percent(50)
            ? list("if", counter.done(), done, more)
            : list("if", counter.more(), more, done);
    return dice.percent(20)
        ? list(
            "begin",
            expressions.statement(untested.with(state).repeated(counter.trips() + 1)),
            test)
        : test;
  }

  /** Dispatches on the bytes of a string, and only ever jumps forward. */
  private String interpreter(List<Variable> state, Scope scope, Function<Scope, String> exit) {
    String loop = dice.name("loop");
    String pc = dice.name("i");
    int opcodes = dice.between(3, 9);
    int length = dice.between(4, 14);
    StringBuilder code = new StringBuilder();
    for (int n = 0; n < length; n++) {
      code.append((char) ('a' + dice.below(opcodes)));
    }
    List<String> bindings = new ArrayList<>(List.of(list(pc, "0")));
    for (Variable variable : state) {
      bindings.add(list(variable.name(), expressions.of(variable.type(), scope.atMost(1))));
    }
    // One arm runs on each trip, so each bears its share of the trips.
    Scope body =
        scope
            .with(new Variable(pc, Type.INT, length))
            .with(state)
            .atMost(1)
            .repeated(1 + length / opcodes);
    List<String> arms = new ArrayList<>();
    for (int n = 0; n < opcodes; n++) {
      String next = list("+", pc, expressions.fill(dice.pick("1", "1", "1", "(if $b 1 2)"), body));
      String action = dice.percent(50) ? expressions.statement(body) : "";
      arms.add(
          list(
              list("#\\" + (char) ('a' + n)),
              action,
              list(loop, next, spaced(passOn(state, state, body)))));
    }
    arms.add(list("else", leave(state, scope, exit)));
    String key = list("string-ref", "\"" + code + "..\"", pc);
    return list("let", loop, list(bindings), list("case", key, spaced(arms)));
  }

  private String leave(List<Variable> state, Scope scope, Function<Scope, String> exit) {
    Scope after = scope.with(state).deeper();
    return dice.percent(75) ? expressions.observing(state, after, exit) : exit.apply(after);
  }
}
