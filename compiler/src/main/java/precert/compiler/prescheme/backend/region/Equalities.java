package precert.compiler.prescheme.backend.region;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Relation;

/**
 * Makes a loop that steps by 1 toward its limit end on equality, which a counter can test. Its
 * instances then say that the limit has not been reached.
 */
final class Equalities {
  private static final int MAX_EDGES = 40;

  private Equalities() {}

  /** Restates the first count and its copies. Says whether it is now a test of equality. */
  static boolean restate(List<Count> counts, Algebra algebra) {
    Count count = counts.get(0);
    Ending.Test test = count.test();
    if (test.relation() != Relation.LESS) {
      return test.relation() == Relation.EQUAL && count.onward() == test.no();
    }
    Order before = before(count);
    Map<Region, Order> claims =
        before == null ? Map.of() : prove(count.trace().region, before, algebra);
    claims.forEach(Region::assume);
    for (Count copy : counts) {
      Order claim = claims.get(copy.trace().region);
      if (claim != null && claim.equals(before(copy))) {
        Order onward = Objects.requireNonNull(onward(copy));
        int point = copy.test().point();
        copy.trace()
            .end(
                new Ending.Test(
                    point,
                    Relation.EQUAL,
                    onward.less(),
                    onward.greater(),
                    copy.exit(),
                    copy.onward()));
      }
    }
    return !claims.isEmpty();
  }

  private static @Nullable Order onward(Count count) {
    Ending.Test test = count.test();
    return test.relation() == Relation.LESS ? order(test, count.onward() == test.yes()) : null;
  }

  /** What the test showed on the iteration before, if the gap closes by 1 each time. */
  private static @Nullable Order before(Count count) {
    Order onward = onward(count);
    boolean holds = count.onward() == count.test().yes();
    int rise = holds ? count.leftStep() : count.rightStep();
    int fall = -(holds ? count.rightStep() : count.leftStep());
    return onward == null || rise < 0 || fall < 0 || rise + fall != 1
        ? null
        : new Order(onward.less().plus(-rise), onward.greater().plus(fall));
  }

  /** What a branch of a signed test shows, if that can be put as a strict order. */
  private static @Nullable Order order(Ending.Test test, boolean holds) {
    Term left = test.left();
    Term right = test.right();
    if (holds) {
      return new Order(left, right);
    } else if (right.isConstant() && !right.is(Integer.MIN_VALUE)) {
      return new Order(right.plus(-1), left);
    }
    return left.isConstant() && !left.is(Integer.MAX_VALUE) ? new Order(right, left.plus(1)) : null;
  }

  /** The orders at some regions from which this one follows, or none. */
  private static Map<Region, Order> prove(Region seed, Order order, Algebra algebra) {
    Map<Region, Order> claims = new LinkedHashMap<>(Map.of(seed, order));
    Deque<Region> work = new ArrayDeque<>(List.of(seed));
    for (int edges = 0; !work.isEmpty(); ) {
      Region region = work.pop();
      Order claim = Objects.requireNonNull(claims.get(region));
      edges += region.incoming.size();
      if (edges > MAX_EDGES
          || region.incoming.isEmpty()
          || claim.less().size() + claim.greater().size() > Family.MAX_SIZE
          || (claim.less().isConstant() && claim.greater().isConstant())) {
        return Map.of();
      }
      for (Trace edge : region.incoming) {
        Order needed = claim.map(term -> algebra.substitute(term, edge.arguments()));
        Order present = isShown(needed, edge) ? needed : claims.putIfAbsent(edge.region, needed);
        if (present == null) {
          work.push(edge.region);
        } else if (!present.equals(needed)) {
          return Map.of();
        }
      }
    }
    return claims;
  }

  private static boolean isShown(Order order, Trace edge) {
    for (Trace trace = edge; trace.parent != null; trace = trace.parent) {
      if (trace.parent.ending() instanceof Ending.Test test
          && test.relation() == Relation.LESS
          && order.equals(order(test, test.yes() == trace))) {
        return true;
      }
    }
    return (order.less().isConstant() || order.greater().isConstant())
        && Facts.at(edge).outcome(Relation.LESS, order.less(), order.greater()).orElse(false);
  }
}
