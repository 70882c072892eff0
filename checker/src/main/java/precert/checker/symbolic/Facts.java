package precert.checker.symbolic;

/** What a path knows: the set of values that it allows each base. Immutable. */
public record Facts(Terms terms, Trie<WordSet> allowed) {
  /** Beyond every signed word. */
  public static final long NONE = 1L << 31;

  /** Knows nothing. */
  public Facts(Terms terms) {
    this(terms, new Trie<>());
  }

  public boolean decide(Condition condition) {
    return !allows(condition) || !allows(condition.not());
  }

  /** False only if the facts refute the condition. */
  public boolean allows(Condition condition) {
    if (condition.term().isConstant()) {
      int word = condition.term().constant();
      return Integer.toUnsignedLong(word - condition.first()) < condition.count();
    }
    terms.work.spend(1);
    Condition onBase = onBase(condition);
    return values(onBase.term()).meets(onBase.first(), onBase.count());
  }

  /** The least signed word, from the given one up, that the term may be; or else {@link #NONE}. */
  public long least(Term term, long from) {
    if (term.isConstant() || !allows(new Condition(term, (int) from, NONE - from))) {
      return term.isConstant() && term.constant() >= from ? term.constant() : NONE;
    }
    long low = from;
    long high = allows(new Condition(term, (int) from, 1)) ? from : Integer.MAX_VALUE;
    while (low < high) {
      long middle = (low + high) >> 1;
      boolean isInLowerHalf = allows(new Condition(term, (int) low, middle + 1 - low));
      low = isInLowerHalf ? low : middle + 1;
      high = isInLowerHalf ? middle : high;
    }
    return low;
  }

  /** Whether the two have one normal form, or a difference that can only be 0. */
  public boolean equate(Term a, Term b) {
    return a == b || !allows(Condition.equal(terms, a, b).not());
  }

  /** These facts and one more, which they must allow. */
  public Facts and(Condition condition) {
    Condition excluded = onBase(condition.not());
    WordSet values = values(excluded.term()).without(excluded.first(), excluded.count());
    return new Facts(terms, allowed.with(excluded.term().id, values));
  }

  private WordSet values(Term base) {
    WordSet values = allowed.get(base.id);
    if (values == null && base.isByConstant(Operator.AND)) {
      int beyond = base.atom.right().constant() + 1;
      return WordSet.ALL.without(beyond, Integer.toUnsignedLong(-beyond));
    }
    return values == null ? WordSet.ALL : values;
  }

  /** The same statement about the base. Of a term and its opposite, that starts with a plus. */
  private Condition onBase(Condition condition) {
    Term base = condition.term().withoutConstant();
    int first = condition.first() - condition.term().constant();
    long count = condition.count();
    Term leading = base;
    while (leading.coefficient == Integer.MIN_VALUE) {
      leading = leading.rest;
    }
    return leading.coefficient >= 0
        ? new Condition(base, first, count)
        : new Condition(terms.combine(Term.ZERO, -1, base), 1 - first - (int) count, count);
  }
}
