package precert.checker.layout;

import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.certificates.Proof.Bounds;
import precert.checker.symbolic.Name;

/**
 * What an instance or a convention claims: that each of some locations holds its term, that some
 * terms lie in ranges, and that every defined variable but the stale ones is equal to its cell.
 *
 * @param ranges with the smaller terms first, since their ranges may simplify the larger
 */
record Claims(Map<Name, Expression> equations, List<Bounded> ranges, Set<Integer> stale) {
  static final Claims NONE = new Claims(Map.of(), List.of(), Set.of());

  record Bounded(Expression term, Bounds bounds) {}

  /** How many parts a comparison with these claims may look at. */
  long size() {
    return stale.size()
        + equations.values().stream().mapToLong(Expression::size).sum()
        + ranges.stream().mapToLong(it -> it.term.size()).sum();
  }
}
