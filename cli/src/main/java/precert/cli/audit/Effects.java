package precert.cli.audit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Effect;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** Says why terms are in one of the classes of Ramsdell's section 3.1.1, or what keeps them out. */
final class Effects {
  private final Set<String> immutable = new LinkedHashSet<>();
  private final Set<String> mutable = new LinkedHashSet<>();
  private final Set<String> invariable = new LinkedHashSet<>();
  private final Set<String> reading = new LinkedHashSet<>();
  private final Set<String> lastActions = new LinkedHashSet<>();
  private final List<String> obstacles = new ArrayList<>();
  private final boolean mayRead;
  private boolean hasLambda;

  private Effects(boolean mayRead) {
    this.mayRead = mayRead;
  }

  static String explain(String condition, List<? extends Term> terms) {
    Effects effects = new Effects(!condition.equals("invariable"));
    for (Term term : terms) {
      effects.visit(term, condition.equals("almost-side-effect-free"));
    }
    if (!effects.obstacles.isEmpty()) {
      return effects.obstacles.get(0);
    }
    Term first = Site.item(terms, 0);
    if (terms.size() == 1 && first.head() instanceof Constant) {
      return first.head() + " is a constant";
    } else if (terms.size() == 1 && first.head() instanceof Variable variable) {
      return variable
          + (effects.mutable.isEmpty()
              ? " is an immutable variable"
              : " is a variable, and reading it changes nothing");
    } else if (terms.size() == 1 && first.head() instanceof Head.Lambda) {
      return Sketch.brief(first) + " is a lambda, whose body does not run here";
    }
    return Reasons.list(terms.stream().map(Sketch::brief).toList())
        + (terms.size() == 1 ? " makes" : " make")
        + " no call, and only "
        + effects.ingredients();
  }

  private String ingredients() {
    List<String> parts = new ArrayList<>();
    add(parts, "the immutable ", immutable, "");
    add(parts, "the mutable ", mutable, " (read, not set)");
    add(parts, "the invariable ", invariable, "");
    add(parts, "the side-effect free ", reading, "");
    add(parts, "", lastActions, " as the last action");
    if (hasLambda) {
      parts.add("a lambda whose body does not run here");
    }
    return parts.isEmpty() ? "constants occur" : "these occur: " + String.join("; ", parts);
  }

  private static void add(List<String> parts, String before, Set<String> names, String after) {
    if (!names.isEmpty()) {
      parts.add(before + Reasons.list(names) + after);
    }
  }

  /** Only a term that is last may change the store, and only by its own last action. */
  private void visit(Term term, boolean last) {
    Head head = term.head();
    List<? extends Term> children = term.children();
    if (head instanceof Variable variable) {
      boolean varies = variable.isMutable();
      (varies ? mutable : immutable).add(variable.toString());
      obstacle(varies && !mayRead, term, " is mutable");
    } else if (head instanceof Head.Lambda) {
      hasLambda = true;
    } else if (head == Head.Form.LETREC) {
      hasLambda |= children.size() > 1;
      visit(children.get(children.size() - 1), last);
    } else if (head == Head.Form.COMBINATION) {
      Term operator = children.get(0);
      if (operator.head() instanceof Head.Lambda
          && operator.bound().size() == children.size() - 1) {
        children.subList(1, children.size()).forEach(operand -> visit(operand, false));
        visit(operator.children().get(0), last);
      } else {
        obstacle(true, term, " is a call, which may do anything");
      }
    } else {
      boolean branches = head == Head.Form.IF || head instanceof Head.Case;
      for (int i = 0; i < children.size(); i++) {
        boolean ends = branches ? i > 0 : head == Head.Form.BEGIN && i == children.size() - 1;
        visit(children.get(i), last && ends);
      }
      action(term, last);
    }
  }

  private void action(Term term, boolean last) {
    Head head = term.head();
    Effect effect = head instanceof Primitive primitive ? primitive.effect : null;
    if (effect == Effect.INVARIABLE) {
      invariable.add(head.toString());
    } else if (effect == Effect.SIDE_EFFECT_FREE) {
      reading.add(head.toString());
      obstacle(!mayRead, term, " depends on the store");
    } else if (effect != null || head instanceof Head.Assignment) {
      lastActions.add(effect == null ? "set!" : head.toString());
      obstacle(!last, term, " changes the store");
    }
  }

  private void obstacle(boolean isOne, Term term, String why) {
    if (isOne && obstacles.isEmpty()) {
      obstacles.add(Sketch.brief(term) + why);
    }
  }
}
