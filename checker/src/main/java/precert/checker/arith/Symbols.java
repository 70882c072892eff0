package precert.checker.arith;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.checker.refusal.Budget;

/** Terms, by number. Two have the same number exactly if they are the same tree. */
final class Symbols {
  private static final int LEAF = -1;
  private static final int DEPTH_SHOWN = 5;

  private record Term(String head, int left, int right) {}

  final Budget budget = new Budget(8_000_000, "terms and instructions");
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Term> terms = new ArrayList<>();

  /** An integer, a variable or an unknown. No two kinds share a spelling. */
  int leaf(String spelling) {
    return apply(spelling, LEAF, LEAF);
  }

  int apply(String operator, int left, int right) {
    budget.spend(1);
    Integer known = numbers.putIfAbsent(left + " " + right + " " + operator, terms.size());
    if (known != null) {
      return known;
    }
    terms.add(new Term(operator, left, right));
    return terms.size() - 1;
  }

  /** Says how two different terms differ, by the outermost parts that do. */
  String difference(int expected, int found) {
    Term one = terms.get(expected);
    Term other = terms.get(found);
    while (one.head.equals(other.head) && (one.left == other.left || one.right == other.right)) {
      boolean right = one.left == other.left;
      one = terms.get(right ? one.right : one.left);
      other = terms.get(right ? other.right : other.left);
    }
    return "expected " + show(one, DEPTH_SHOWN) + ", found " + show(other, DEPTH_SHOWN);
  }

  String show(int term) {
    return show(terms.get(term), DEPTH_SHOWN);
  }

  private String show(Term term, int depth) {
    if (term.left == LEAF || depth == 0) {
      return term.left == LEAF ? term.head : "...";
    }
    String left = show(terms.get(term.left), depth - 1);
    return "(" + left + " " + term.head + " " + show(terms.get(term.right), depth - 1) + ")";
  }
}
