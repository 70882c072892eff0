package precert.checker.symbolic;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a path knows: the set of words that it allows each base, the orders that it has seen, and
 * its stores. Immutable, but for what it remembers of its own reasoning.
 */
public final class Facts {
  /** The event that took memory from one count of events to the next. */
  public record Store(Size size, Value address, Value value) {}

  /** The low value is at most the high one. */
  record Order(Value low, Value high, boolean signed) {}

  /** A condition that was assumed, and the facts before it. */
  private record Assumption(Condition condition, Facts before) {}

  final Algebra algebra;

  /** By the base's id. */
  private final Trie<WordSet> allowed;

  /** By the id of the distance from low to high, without its constant. */
  private final Trie<Order> orders;

  /** By the number of events before each. */
  private final Trie<Store> stores;

  private final @Nullable Assumption last;

  private @Nullable Restater restater;

  /** Knows nothing. */
  public Facts(Algebra algebra) {
    this(algebra, new Trie<>(), new Trie<>(), new Trie<>(), null);
  }

  private Facts(
      Algebra algebra,
      Trie<WordSet> allowed,
      Trie<Order> orders,
      Trie<Store> stores,
      @Nullable Assumption last) {
    this.algebra = algebra;
    this.allowed = allowed;
    this.orders = orders;
    this.stores = stores;
    this.last = last;
  }

  /** Whether the condition holds, if the facts decide it. */
  public Optional<Boolean> truth(Condition condition) {
    return truthAsStated(condition).or(() -> truthInRange(restater().restate(condition)));
  }

  /** The same, but it also tries each form that the condition had earlier on the path. */
  public Optional<Boolean> truthInHindsight(Condition condition) {
    return truth(condition)
        .or(() -> inHindsight(then -> truthInRange(then.restater().restate(condition))));
  }

  /**
   * The first answer that the facts before any of these conditions give. A new fact may change a
   * reduced form, and so hide what was known of the old one.
   */
  public <T> Optional<T> inHindsight(Function<Facts, Optional<T>> question) {
    Optional<T> answer = Optional.empty();
    for (Assumption it = last; it != null && answer.isEmpty(); it = it.before.last) {
      answer = question.apply(it.before.withoutReasoning());
    }
    return answer;
  }

  /** Whether the facts refute one of their own conditions, so that no state has them all. */
  public boolean areContradictory() {
    for (Assumption it = last; it != null; it = it.before.last) {
      if (!truthInRange(restater().restate(it.condition)).orElse(true)) {
        return true;
      }
    }
    return false;
  }

  private Facts withoutReasoning() {
    return new Facts(algebra, allowed, orders, stores, last);
  }

  public boolean proves(Condition condition) {
    return truth(condition).orElse(false);
  }

  /** False only if the facts refute the condition. */
  public boolean allows(Condition condition) {
    return truth(condition).orElse(true);
  }

  /** Whether the two are the same word. */
  public boolean equate(Value a, Value b) {
    return a == b || proves(Condition.equal(algebra, a, b));
  }

  /** Whether the two have the same low part, now or in hindsight. */
  public boolean equate(Value a, Value b, Size size) {
    if (a == b || (size == Size.BYTE && algebra.lowByteOnTop(a) == algebra.lowByteOnTop(b))) {
      return true;
    }
    Value difference = algebra.zeroExtended(algebra.minus(a, b), size);
    return equate(a, b) || truthInHindsight(Condition.isZero(difference)).orElse(false);
  }

  /** The reduced form, which has the same value wherever these facts hold. */
  public Value reduce(Value value) {
    return restater().reducer.reduce(value);
  }

  /** The least signed word, from the given number up, that the facts allow a value. */
  public OptionalInt least(Value value, long from) {
    if (from > Integer.MAX_VALUE || !allowsBetween(value, from, Integer.MAX_VALUE)) {
      return OptionalInt.empty();
    } else if (value.isConstant()) {
      return OptionalInt.of(value.constant());
    }
    long low = from;
    long high = allowsBetween(value, from, from) ? from : Integer.MAX_VALUE;
    while (low < high) {
      long middle = (low + high) >> 1;
      if (allowsBetween(value, low, middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return OptionalInt.of((int) low);
  }

  /** These facts, one more, and what follows from it at once. */
  public Facts and(Condition condition) {
    Restater before = restater();
    Condition restated = before.restate(condition);
    Assumption newest = new Assumption(condition, withoutReasoning());
    Facts next = new Facts(algebra, allowed, orders, stores, newest).with(condition).with(restated);
    for (Condition bound : next.restater().boundsOfSummands(restated)) {
      next = next.with(bound);
    }
    Optional<Order> order = before.orderIn(condition);
    if (order.isPresent()) {
      for (Condition bound : before.boundsOfOrder(order.get(), !condition.contains(0))) {
        next = next.with(bound);
      }
      Trie<Order> known = orders.with(orderKey(order.get().low, order.get().high), order.get());
      next = new Facts(algebra, next.allowed, known, stores, newest);
    }
    return next;
  }

  /** These facts, and that the event after so many was this store. */
  public Facts and(int events, Store store) {
    return new Facts(algebra, allowed, orders, stores.with(events, store), last);
  }

  @Nullable Store storeAfter(int events) {
    return stores.get(events);
  }

  /** The latest order between values that differ from these two by constants. */
  @Nullable Order orderNear(Value low, Value high) {
    return orders.get(orderKey(low, high));
  }

  /** Takes from each end of a value's range the words that its base's set rules out. */
  Range narrow(Value value, Range range) {
    Condition inRange = range.holding(value).onBase(algebra);
    WordSet words = allowed.get(inRange.value().id);
    if (words == null) {
      return range;
    }
    long below = words.distance(inRange.first(), true);
    long above = words.distance(inRange.first() + (int) range.span(), false);
    if (below > range.span()) {
      return range; // No run takes this path.
    }
    return inRange.value() == value.withoutConstant()
        ? Range.of(range.low() + below, range.high() - above)
        : Range.of(range.low() + above, range.high() - below);
  }

  private Facts with(Condition condition) {
    Condition excluded = condition.not().onBase(algebra);
    if (excluded.value().isConstant() || excluded.count() == 0) {
      return this;
    }
    algebra.work.spend(1);
    WordSet words = wordsOf(excluded.value()).without(excluded.first(), excluded.count());
    return new Facts(algebra, allowed.with(excluded.value().id, words), orders, stores, last);
  }

  private int orderKey(Value low, Value high) {
    return algebra.minus(high, low).withoutConstant().id;
  }

  private boolean allowsBetween(Value value, long low, long high) {
    return allows(Condition.between(value, (int) low, (int) high));
  }

  private Optional<Boolean> truthAsStated(Condition condition) {
    algebra.work.spend(1);
    if (condition.value().isConstant()) {
      return Optional.of(condition.contains(condition.value().constant()));
    }
    Condition inside = condition.onBase(algebra);
    Condition outside = inside.not();
    WordSet words = wordsOf(inside.value());
    return decide(
        words.meets(inside.first(), inside.count()), words.meets(outside.first(), outside.count()));
  }

  private Optional<Boolean> truthInRange(Condition condition) {
    Range range = restater().ranges.of(condition.value());
    return decide(range.meets(condition), range.meets(condition.not()))
        .or(() -> truthAsStated(condition));
  }

  private static Optional<Boolean> decide(boolean mayHold, boolean mayFail) {
    return mayHold && mayFail ? Optional.empty() : Optional.of(mayHold);
  }

  private WordSet wordsOf(Value base) {
    WordSet words = allowed.get(base.id);
    if (words == null && base.isByConstant(Operator.AND)) {
      int beyond = base.atom.right().constant() + 1;
      return WordSet.ALL.without(beyond, Integer.toUnsignedLong(-beyond));
    }
    return words == null ? WordSet.ALL : words;
  }

  private Restater restater() {
    if (restater == null) {
      restater = new Restater(this);
    }
    return restater;
  }
}
