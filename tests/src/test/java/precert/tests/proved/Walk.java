package precert.tests.proved;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import precert.certificates.Proof;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.rewrite.Replay;
import precert.checker.prescheme.term.Term;
import precert.checker.refusal.Rejection;

/**
 * Steps in the making, with the term that the Java checker's rules have made of them. Each step
 * gets its node's true position, which the proved checker could not have judged.
 */
final class Walk {
  private final Expansion expansion;
  private final Replay replay;
  private final List<Proof.Step> steps = new ArrayList<>();
  private boolean hasEnded;

  Walk(Specimen specimen) {
    expansion = specimen.expand(specimen.source());
    replay = new Replay(expansion, 0);
  }

  /** Takes a step if the rules allow it, and otherwise says why they do not. */
  Optional<String> attempt(Proof.Step step) {
    try {
      Proof.Step placed = placed(step);
      replay.apply(placed);
      steps.add(placed);
      return Optional.empty();
    } catch (Rejection rejection) {
      return Optional.of(rejection.getMessage());
    }
  }

  /** Takes these steps, up to and with the first that is refused. Nothing follows that one. */
  Walk follow(List<Proof.Step> more) {
    for (Proof.Step step : more) {
      if (!hasEnded && attempt(step).isPresent()) {
        steps.add(placed(step));
        hasEnded = true;
      }
    }
    return this;
  }

  List<Proof.Step> steps() {
    return steps;
  }

  List<Term> nodes() {
    List<Term> nodes = new ArrayList<>(List.of(expansion.program.root()));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(nodes.get(i).children());
    }
    return nodes;
  }

  /** A node's proper ancestors, the nearest first. */
  List<Term> ancestors(Term node) {
    List<Term> ancestors = new ArrayList<>();
    for (Term at = node; at != expansion.program.root(); at = at.parent()) {
      ancestors.add(at.parent());
    }
    return ancestors;
  }

  private Proof.Step placed(Proof.Step step) {
    try {
      Term at = expansion.program.node(step.at());
      int file = at.position().file();
      return new Proof.Step(
          step.rule(), step.at(), step.arguments(), step.conditions(), file, at.position().line());
    } catch (Rejection noSuchNode) {
      return step;
    }
  }
}
