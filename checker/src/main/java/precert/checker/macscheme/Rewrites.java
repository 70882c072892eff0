package precert.checker.macscheme;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import precert.certificates.Field;
import precert.checker.macscheme.Node.Form;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Place;
import precert.checker.refusal.Rejection;
import precert.checker.text.Fact;
import precert.checker.text.Position;

/** The paper's optimisations, replayed. */
public final class Rewrites {
  private static final int DEPTH_SHOWN = 3;

  /** A rewrite, as the certificate claims it. */
  public record Step(String rule, int at, List<String> conditions, Position position) {
    public static Step from(Field step) {
      step.only("rule", "at", "conditions", "file", "line");
      return new Step(
          step.get("rule").text(),
          step.get("at").number(),
          step.get("conditions").texts(),
          new Position(step.get("file").number(), step.get("line").number()));
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Set<Node> removed = new HashSet<>();

  private Rewrites() {}

  public static void replay(Node program, List<Step> steps, Budget budget, Consumer<Fact> facts) {
    Rewrites rewrites = new Rewrites();
    rewrites.number(program, budget);
    int number = 0;
    for (Step step : steps) {
      number++;
      try {
        facts.accept(rewrites.apply(step));
      } catch (Rejection rejection) {
        throw rejection.at(new Place.Step(number, step.rule, step.at));
      }
    }
  }

  private void number(Node node, Budget budget) {
    budget.spend(1);
    nodes.add(node);
    for (Node part : node.is.parts()) {
      number(part, budget);
    }
  }

  private Fact apply(Step step) {
    require(step.at < nodes.size() && !removed.contains(nodes.get(step.at)), "no such node");
    Node node = nodes.get(step.at);
    Position position = node.is.position();
    String before = node.sketch(DEPTH_SHOWN);
    List<String> conditions =
        switch (step.rule) {
          case "if-not" -> ifNot(node);
          case "thunk-call" -> thunkCall(node);
          case "identity-call" ->
              throw new Rejection("the rule is invalid: ((lambda (x) x) E) allocates a location");
          default -> throw new Rejection("unknown rule");
        };
    Rejection.requireEqual("the conditions", conditions, step.conditions);
    Rejection.requireEqual("the position", position, step.position);
    String change = before + " => " + node.sketch(DEPTH_SHOWN);
    return new Fact(step.rule, Optional.of(position), change, conditions);
  }

  /** {@code (if (not E0) E1 E2) = (if E0 E2 E1)} */
  private List<String> ifNot(Node node) {
    require(node.is.form() == Form.IF, "the node is not an if");
    Node test = node.part(0);
    require(test.is.form() == Form.CALL && test.is.parts().size() == 2, "the test is not (not E)");
    Node not = test.part(0);
    require(
        not.is.form() == Form.PRIMITIVE && not.is.text().equals("not"),
        "the test's operator is not the primitive not");
    List<Node> parts = List.of(test.part(1), node.part(2), node.part(1));
    node.is = Node.of(Form.IF, List.of(), parts, node.is.position()).is;
    removed.addAll(List.of(test, not));
    return List.of("not is the primitive");
  }

  /** {@code ((lambda () E)) = E} */
  private List<String> thunkCall(Node node) {
    require(node.is.form() == Form.CALL, "the node is not a call");
    Node lambda = node.part(0);
    require(lambda.is.form() == Form.LAMBDA, "the operator is not a lambda");
    require(lambda.is.locals().isEmpty(), "the lambda has parameters");
    require(node.is.parts().size() == 1, "the call has operands");
    node.is = lambda.part(0).is;
    removed.addAll(List.of(lambda, lambda.part(0)));
    return List.of("no parameters", "no operands");
  }
}
