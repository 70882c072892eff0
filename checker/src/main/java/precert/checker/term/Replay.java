package precert.checker.term;

import precert.certificates.Proof;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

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

  /** Each family of rules hands a name that it does not know to the next, and the last rejects. */
  public void apply(Proof.Step step) {
    Rewrite rewrite = new Rewrite(step, expansion, analysis);
    PrimitiveRules.apply(step.rule(), rewrite, rewrite.at);
    rewrite.finish();
  }

  /** Requires the current term to be Simple PreScheme. */
  public void requireSimple() {
    requireSimple(expansion.program.root());
  }

  private void requireSimple(Term node) {
    Head head = node.head;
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
      throw new Rejection("the last term is not Simple: " + fault).at(node.position().toString());
    }
  }
}
