package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Relation;

/**
 * A test that ends a loop, and whose operands each move by a constant on every iteration.
 *
 * @param left with {@code right}, the operands in terms of the header's parameters
 */
record Count(Trace trace, Term left, Term right, int leftStep, int rightStep) {
  Ending.Test test() {
    return (Ending.Test) trace.ending();
  }

  /** The branch that stays in the loop. */
  Trace onward() {
    return trace.loop.contains(test().yes().loop) ? test().yes() : test().no();
  }

  Trace exit() {
    return onward() == test().yes() ? test().no() : test().yes();
  }

  /** How much the left operand gains on the right. */
  long step() {
    return (long) leftStep - rightStep;
  }

  /** The counts of an innermost loop. */
  static List<Count> of(List<Region> loop, Algebra algebra) {
    Region header = loop.get(0);
    Term unknown = Term.of(algebra.result(Size.LONG));
    Map<Region, List<Term>> views = new HashMap<>();
    views.put(header, header.parameters.stream().map(Term::of).toList());
    for (Region region : loop.subList(1, loop.size())) {
      views.put(region, agreed(region, views, unknown, algebra));
    }
    List<Term> next = agreed(header, views, unknown, algebra);
    List<Count> counts = new ArrayList<>();
    for (Region region : loop) {
      List<Term> view = Objects.requireNonNull(views.get(region));
      for (Trace trace : region.traces) {
        if (trace.loop == header.loop
            && trace.ending() instanceof Ending.Test test
            && (test.yes().loop == header.loop) != (test.no().loop == header.loop)) {
          Term left = seen(test.left(), view, unknown, algebra);
          Term right = seen(test.right(), view, unknown, algebra);
          Term leftStep = seen(left, next, unknown, algebra).minus(left);
          Term rightStep = seen(right, next, unknown, algebra).minus(right);
          if (Math.max(left.size(), right.size()) <= Family.MAX_SIZE
              && leftStep.isConstant()
              && rightStep.isConstant()
              && leftStep.constant != rightStep.constant) {
            counts.add(new Count(trace, left, right, leftStep.constant, rightStep.constant));
          }
        }
      }
    }
    return counts;
  }

  private static Term seen(Term term, List<Term> view, Term unknown, Algebra algebra) {
    return term.size() <= Family.MAX_SIZE ? algebra.substitute(term, view) : unknown;
  }

  /** What all the edges from within the loop pass to a region, in the header's terms. */
  private static List<Term> agreed(
      Region region, Map<Region, List<Term>> views, Term unknown, Algebra algebra) {
    List<Term> agreed = new ArrayList<>();
    for (int i = 0; i < region.parameters.size(); i++) {
      Term common = null;
      for (Trace edge : region.incoming) {
        List<Term> view = views.get(edge.region);
        if (view != null) {
          Term term = seen(edge.arguments().get(i), view, unknown, algebra);
          common = common == null || common.equals(term) ? term : unknown;
        }
      }
      agreed.add(Objects.requireNonNullElse(common, unknown));
    }
    return agreed;
  }

  /** How often the test runs after the header is entered with these arguments, or 0 if unknown. */
  long trips(List<Term> arguments, Algebra algebra) {
    Term first = algebra.substitute(left, arguments);
    Term second = algebra.substitute(right, arguments);
    boolean staysIfHolds = onward() == test().yes();
    if (test().relation() == Relation.EQUAL) {
      Term gap = second.minus(first);
      boolean meets = gap.isConstant() && !staysIfHolds && gap.constant % step() == 0;
      return meets ? Math.max(0, gap.constant / step() + 1) : 0;
    } else if (test().relation() != Relation.LESS
        || !first.isConstant()
        || !second.isConstant()
        || staysIfHolds != step() > 0) {
      return 0;
    }
    long gap =
        staysIfHolds
            ? (long) second.constant - first.constant
            : first.constant + 1L - second.constant;
    long passes = Math.max(0, -Math.floorDiv(-gap, Math.abs(step())));
    long lastLeft = first.constant + passes * leftStep;
    long lastRight = second.constant + passes * rightStep;
    return passes < Integer.MAX_VALUE && lastLeft == (int) lastLeft && lastRight == (int) lastRight
        ? passes + 1
        : 0;
  }
}
