package precert.checker.prescheme.rewrite;

import static precert.checker.refusal.Rejection.requireEqual;

import precert.certificates.Proof;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** Applies a certificate's steps to the first term, one at a time. */
public final class Replay {
  private static final long VISITS = 200_000_000;
  private static final long VISITS_PER_STEP = 200;

  private final Expansion expansion;
  private final Analysis analysis;

  /** A replay with a budget for so many steps. */
  public Replay(Expansion expansion, int steps) {
    this.expansion = expansion;
    this.analysis = new Analysis(new Budget(VISITS + VISITS_PER_STEP * steps, "visits to nodes"));
  }

  /** Applies the rule, and requires what the step says of itself to be what the rule found. */
  public void apply(Proof.Step claimed) {
    Term at = expansion.program.node(claimed.at());
    Step step = new Step(expansion.program, expansion.standard, analysis, at, claimed.arguments());
    Rule.named(claimed.rule()).apply(step);
    requireEqual("the step's conditions", step.conditions, claimed.conditions());
    requireEqual(
        "the step's position", at.position(), new Position(claimed.file(), claimed.line()));
  }

  /** Requires the current term to be Simple PreScheme. */
  public void requireSimple() {
    requireSimple(expansion.program.root());
  }

  private void requireSimple(Term node) {
    Head head = node.head();
    boolean isRoot = node == expansion.program.root();
    forbid(head == Head.Form.LETREC && !isRoot, node, "a letrec is not the root");
    forbid(head == Primitive.ASHL || head == Primitive.MODULO, node, "ashl or %modulo is left");
    if (head instanceof Head.Lambda && !node.isBinding()) {
      forbid(!node.isOperator(), node, "a lambda is not an operator");
      forbid(!node.parent().isLet(), node, "a lambda has the wrong number of operands");
    }
    node.children().forEach(this::requireSimple);
  }

  private static void forbid(boolean found, Term node, String fault) {
    if (found) {
      throw new Rejection("the last term is not Simple: " + fault).at(node.position());
    }
  }
}
