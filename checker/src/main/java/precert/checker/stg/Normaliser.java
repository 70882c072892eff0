package precert.checker.stg;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.checker.refusal.Budget;
import precert.checker.stg.Phrase.Item;
import precert.checker.stg.Phrase.Token;

/** Turns source text into FUN. */
public final class Normaliser {
  private final Map<String, Deque<String>> scope = new HashMap<>();
  private final Map<String, Integer> arities;
  private final Budget budget;

  private Normaliser(Map<String, Integer> arities, Budget budget) {
    this.arities = arities;
    this.budget = budget;
  }

  public static Fun normalise(String text, Budget budget) {
    Parser parser = new Parser(text, budget);
    Phrase program = parser.program();
    return new Normaliser(parser.arities, budget).expression(program);
  }

  private Fun expression(Phrase phrase) {
    Map<String, Fun> group = new LinkedHashMap<>();
    Fun body;
    if (phrase instanceof Phrase.Name name) {
      body = new Fun.Variable(lookUp(name.token()));
    } else if (phrase instanceof Phrase.Case choice) {
      body = choice(choice);
    } else if (phrase instanceof Phrase.Letrec letrec) {
      List<Token> binders = new ArrayList<>();
      for (Item binding : letrec.bindings()) {
        binders.add(binding.token());
      }
      enter(binders);
      for (Item binding : letrec.bindings()) {
        bind(binding.token().unique(), binding.phrase(), group);
      }
      body = expression(letrec.body());
      leave(binders);
    } else if (phrase instanceof Phrase.Call call && !isConstruction(call)) {
      body = new Fun.Application(expression(call.head()), arguments(call.arguments(), group));
    } else {
      Token start = phrase instanceof Phrase.Lambda it ? it.start() : constructor(phrase);
      bind(start.fresh(), phrase, group);
      body = new Fun.Variable(start.fresh());
    }
    return group.isEmpty() ? body : new Fun.Letrec(group, body);
  }

  private Fun choice(Phrase.Case choice) {
    Map<String, Fun.Alternative> alternatives = new LinkedHashMap<>();
    for (Phrase.Arm arm : choice.arms()) {
      List<String> fields = enter(arm.fields());
      String name = arm.constructor().text();
      if (alternatives.put(name, new Fun.Alternative(fields, expression(arm.body()))) != null) {
        throw arm.constructor().error("a second alternative for " + name);
      }
      leave(arm.fields());
    }
    return new Fun.Case(choice.start().unique(), expression(choice.scrutinee()), alternatives);
  }

  /** Adds a binding to a group, after those that its construction needs. */
  private void bind(String name, Phrase phrase, Map<String, Fun> group) {
    Fun form;
    if (phrase instanceof Phrase.Call call && isConstruction(call)) {
      form = new Fun.Construction(constructor(call).text(), arguments(call.arguments(), group));
    } else if (phrase instanceof Phrase.Constructor it && arity(it.token(), 0) == 0) {
      form = new Fun.Construction(it.token().text(), List.of());
    } else if (phrase instanceof Phrase.Lambda || phrase instanceof Phrase.Constructor) {
      List<String> parameters = new ArrayList<>();
      form = new Fun.Lambda(parameters, lambdaBody(phrase, parameters));
    } else {
      form = expression(phrase);
    }
    group.put(name, form);
  }

  /** What is inside some directly nested lambdas, whose parameters are added to the list. */
  private Fun lambdaBody(Phrase phrase, List<String> parameters) {
    if (phrase instanceof Phrase.Lambda lambda) {
      parameters.addAll(enter(lambda.parameters()));
      Fun body = lambdaBody(lambda.body(), parameters);
      leave(lambda.parameters());
      return body;
    } else if (phrase instanceof Phrase.Constructor it && arity(it.token(), 0) > 0) {
      List<String> fields = new ArrayList<>();
      for (int i = 1; i <= arity(it.token(), 0); i++) {
        budget.spend(1);
        fields.add(it.token().fresh() + "." + i);
      }
      parameters.addAll(fields);
      String name = it.token().fresh() + ".0";
      Fun construction = new Fun.Construction(it.token().text(), fields);
      return new Fun.Letrec(Map.of(name, construction), new Fun.Variable(name));
    }
    return expression(phrase);
  }

  private List<String> arguments(List<Item> arguments, Map<String, Fun> group) {
    List<String> names = new ArrayList<>();
    for (Item argument : arguments) {
      if (argument.phrase() instanceof Phrase.Name name) {
        names.add(lookUp(name.token()));
      } else {
        names.add(argument.token().fresh());
        bind(argument.token().fresh(), argument.phrase(), group);
      }
    }
    return names;
  }

  private boolean isConstruction(Phrase.Call call) {
    int given = call.arguments().size();
    return call.head() instanceof Phrase.Constructor it && arity(it.token(), given) == given;
  }

  private int arity(Token constructor, int given) {
    int arity = arities.getOrDefault(constructor.text(), given);
    if (given > arity) {
      throw constructor.error(constructor.text() + " has more arguments than its patterns");
    }
    return arity;
  }

  private static Token constructor(Phrase phrase) {
    return ((Phrase.Constructor) (phrase instanceof Phrase.Call it ? it.head() : phrase)).token();
  }

  private String lookUp(Token use) {
    Deque<String> bindings = scope.get(use.text());
    if (bindings == null || bindings.isEmpty() || use.text().equals("_")) {
      throw use.error(use.text() + " is unbound");
    }
    return bindings.element();
  }

  private List<String> enter(List<Token> binders) {
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (Token binder : binders) {
      if (!seen.add(binder.text()) && !binder.text().equals("_")) {
        throw binder.error(binder.text() + " is bound twice");
      }
      scope.putIfAbsent(binder.text(), new ArrayDeque<>());
      scope.get(binder.text()).push(binder.unique());
      names.add(binder.unique());
    }
    return names;
  }

  private void leave(List<Token> binders) {
    for (Token binder : binders) {
      requireNonNull(scope.get(binder.text())).pop();
    }
  }
}
