package precert.checker.symbolic;

import static precert.checker.symbolic.Term.ZERO;
import static precert.checker.symbolic.WordSet.WORDS;

/** What a path knows: the set of values that it allows each base. Immutable. */
public final class Facts {
  /** Beyond every signed word. */
  public static final long NONE = 1L << 31;

  /** Says that a term is one of so many words from a first. */
  private record Interval(Term term, int first, long count) {
    Interval complement() {
      return new Interval(term, first + (int) count, WORDS - count);
    }
  }

  private final Terms terms;
  private final Trie<WordSet> allowed;

  /** Knows nothing. */
  public Facts(Terms terms) {
    this(terms, new Trie<>());
  }

  private Facts(Terms terms, Trie<WordSet> allowed) {
    this.terms = terms;
    this.allowed = allowed;
  }

  public boolean decide(Condition condition) {
    return !allows(condition) || !allows(condition.not());
  }

  /** False only if the facts refute the condition. */
  public boolean allows(Condition condition) {
    Interval interval = interval(condition);
    return allows(interval.term, interval.first, interval.count);
  }

  /** Whether the term may be one of so many words from a first. */
  private boolean allows(Term term, int first, long count) {
    if (term.isConstant()) {
      return Integer.toUnsignedLong(term.constant() - first) < count;
    }
    terms.work.spend(1);
    Interval ofBase = ofBase(new Interval(term, first, count));
    return values(ofBase.term).meets(ofBase.first, count);
  }

  /** The least signed word, from the given one up, that the term may be; or else {@link #NONE}. */
  public long least(Term term, long from) {
    if (term.isConstant() || !allows(term, (int) from, NONE - from)) {
      return term.isConstant() && term.constant() >= from ? term.constant() : NONE;
    }
    long low = from;
    long high = allows(term, (int) from, 1) ? from : Integer.MAX_VALUE;
    while (low < high) {
      long middle = (low + high) >> 1;
      boolean isInLowerHalf = allows(term, (int) low, middle + 1 - low);
      low = isInLowerHalf ? low : middle + 1;
      high = isInLowerHalf ? middle : high;
    }
    return low;
  }

  /** Whether the two have one normal form, or a difference that can only be 0. */
  public boolean equate(Term a, Term b) {
    return a == b || !allows(Condition.equal(a, b).not());
  }

  /** These facts and one more, which they must allow. */
  public Facts and(Condition condition) {
    Interval excluded = ofBase(interval(condition).complement());
    WordSet values = values(excluded.term).without(excluded.first, excluded.count);
    return new Facts(terms, allowed.with(excluded.term.id, values));
  }

  private WordSet values(Term base) {
    WordSet values = allowed.get(base.id);
    if (values == null && base.isByConstant(Operator.AND)) {
      int beyond = base.atom.right().constant() + 1;
      return WordSet.ALL.without(beyond, Integer.toUnsignedLong(-beyond));
    }
    return values == null ? WordSet.ALL : values;
  }

  /** An order between two unknown terms is itself a base, which is 0 where the order fails. */
  private Interval interval(Condition condition) {
    Term a = condition.left();
    Term b = condition.right();
    boolean signed = condition.relation() == Operator.LESS;
    int least = signed ? Integer.MIN_VALUE : 0;
    Interval holds;
    if (condition.relation() == Operator.EQUAL) {
      holds = new Interval(terms.combine(a, -1, b), 0, 1);
    } else if (b.isConstant()) {
      holds = new Interval(a, least, Integer.toUnsignedLong(b.constant() - least));
    } else if (a.isConstant()) {
      holds = new Interval(b, a.constant() + 1, Integer.toUnsignedLong(least - 1 - a.constant()));
    } else {
      holds = new Interval(terms.atom(condition.relation(), a, b), 1, WORDS - 1);
    }
    return condition.negated() ? holds.complement() : holds;
  }

  /** The same statement about the base. Of a term and its opposite, that starts with a plus. */
  private Interval ofBase(Interval interval) {
    Term base = interval.term.withoutConstant();
    int first = interval.first - interval.term.constant();
    Term leading = base;
    while (leading.coefficient == Integer.MIN_VALUE) {
      leading = leading.rest;
    }
    int last = first + (int) interval.count - 1;
    return leading.coefficient >= 0
        ? new Interval(base, first, interval.count)
        : new Interval(terms.combine(ZERO, -1, base), -last, interval.count);
  }
}
