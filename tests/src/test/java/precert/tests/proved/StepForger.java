package precert.tests.proved;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import precert.certificates.Proof.Step;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.tests.rules.Manual;

/** Forges a certificate's steps. */
record StepForger(Specimen right, Dice dice) {
  private static final List<String> RULES = List.copyOf(Manual.rules());
  private static final int MOST_STRAYS = 24;
  private static final int NODES_TRIED = 300;

  /** Drops, repeats or moves one of the compiler's steps, or changes one of its fields. */
  Specimen edit() {
    List<Step> steps = new ArrayList<>(right.proof().steps());
    String rule = dice.pick(steps.stream().map(Step::rule).distinct().toList());
    int index =
        steps.indexOf(dice.pick(steps.stream().filter(it -> it.rule().equals(rule)).toList()));
    Step step = steps.get(index);
    int other = dice.nextBoolean() ? Math.max(0, index - 1) : dice.nextInt(steps.size());
    switch (dice.nextInt(7)) {
      case 0 -> steps.remove(index);
      case 1 -> steps.add(other, step);
      case 2 -> Collections.swap(steps, index, other);
      case 3 -> steps.set(index, step(dice.pick(RULES), step.at(), step.arguments()));
      case 4 -> steps.set(index, step(rule, near(step.at()), step.arguments()));
      case 5 -> steps.set(index, step(rule, step.at(), nearAll(step.arguments())));
      default -> {
        List<String> conditions = Manual.conditions(dice.pick(RULES));
        steps.set(index, new Step(rule, step.at(), step.arguments(), conditions, 0, 0));
      }
    }
    return finish(new Walk(right).follow(steps));
  }

  /**
   * Leaves the compiler's way for steps that the Java checker allows, and then most often takes one
   * that it refuses. Rare reasons for refusing are chosen as often as common ones.
   */
  Specimen stray() {
    List<Step> steps = right.proof().steps();
    int kept = dice.pick(List.of(0, dice.nextInt(steps.size()), steps.size()));
    Walk walk = new Walk(right).follow(steps.subList(0, kept));
    for (int n = dice.nextInt(MOST_STRAYS); n > 0; n--) {
      search(walk, dice.pick(RULES));
    }
    if (dice.nextInt(4) == 0) {
      return finish(walk.follow(steps.subList(kept, steps.size())));
    }
    List<Step> refused = search(walk, dice.pick(RULES));
    return finish(refused.isEmpty() ? walk : walk.follow(List.of(dice.pick(refused))));
  }

  /** Tries a rule at node after node until it applies, and gives a step for each refusal met. */
  private List<Step> search(Walk walk, String rule) {
    List<Term> nodes = walk.nodes();
    Collections.shuffle(nodes, dice);
    if (dice.nextInt(4) > 0) {
      nodes.removeIf(node -> node.position().isInPrelude());
    }
    Map<String, Step> refused = new TreeMap<>();
    for (Term node : nodes.subList(0, Math.min(nodes.size(), NODES_TRIED))) {
      Step step = step(rule, node.number(), arguments(rule, node, walk.ancestors(node)));
      Optional<String> refusal = walk.attempt(step);
      if (refusal.isEmpty()) {
        break;
      }
      refused.put(refusal.get().replaceAll("\\d+", ""), step);
    }
    return List.copyOf(refused.values());
  }

  private List<Integer> arguments(String rule, Term node, List<Term> ancestors) {
    return switch (rule) {
      case "beta-invariable", "beta-side-effect-free", "lambda-drop" ->
          List.of(dice.nextInt(node.size() + 1));
      case "letrec-lift" -> one(ancestors.stream().map(Term::number));
      case "lift-parameter" ->
          one(ancestors.stream().flatMap(it -> it.bound().stream()).map(Variable::number));
      case "letrec-drop", "letrec-split" -> some(node.bound(), node.head());
      case "letrec-copy" ->
          ancestors.stream()
              .filter(it -> it.bound().contains(node.head()))
              .flatMap(binder -> some(binder.bound(), node.head()).stream())
              .toList();
      default -> List.of();
    };
  }

  private List<Integer> one(Stream<Integer> choices) {
    List<Integer> all = choices.toList();
    return all.isEmpty() ? all : List.of(dice.pick(all));
  }

  /** Some of the variables, in any order, and now and then with one twice. */
  private List<Integer> some(List<Variable> variables, Head likely) {
    List<Integer> chosen = new ArrayList<>();
    for (Variable variable : variables) {
      if (dice.nextInt(variables.size() + 1) < 2 || (variable == likely && dice.nextBoolean())) {
        chosen.add(variable.number());
      }
    }
    Collections.shuffle(chosen, dice);
    if (!chosen.isEmpty() && dice.nextInt(8) == 0) {
      chosen.add(dice.pick(chosen));
    }
    return chosen;
  }

  private List<Integer> nearAll(List<Integer> numbers) {
    List<Integer> changed = new ArrayList<>(numbers);
    int index = dice.nextInt(changed.size() + 1);
    if (index == changed.size()) {
      changed.add(dice.nextInt(3));
    } else if (dice.nextBoolean()) {
      changed.set(index, near(changed.get(index)));
    } else {
      changed.remove(index);
    }
    return changed;
  }

  private int near(int number) {
    int other = dice.nextInt(10) == 0 ? Integer.MAX_VALUE : number + dice.nextInt(-4, 5);
    return other < 0 || other == number ? number + 1 : other;
  }

  private static Step step(String rule, int at, List<Integer> arguments) {
    return new Step(rule, at, arguments, Manual.conditions(rule), 0, 0);
  }

  private Specimen finish(Walk walk) {
    return right.with(walk.steps(), right.proof().types());
  }
}
