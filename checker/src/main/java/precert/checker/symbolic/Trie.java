package precert.checker.symbolic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.checker.refusal.Budget;

/**
 * An immutable map from ints, so that a path forks by sharing it. A key lies somewhere on the way
 * that its bits spell, lowest first, so no choice of keys makes the tree deeper than 33.
 */
public final class Trie<V> {
  private final int key;
  private final @Nullable V value;
  private final Trie<V> even;
  private final Trie<V> odd;

  /** The empty map. */
  public Trie() {
    key = 0;
    value = null;
    even = this;
    odd = this;
  }

  private Trie(int key, @Nullable V value, Trie<V> even, Trie<V> odd) {
    this.key = key;
    this.value = value;
    this.even = even;
    this.odd = odd;
  }

  public @Nullable V get(int wanted) {
    Trie<V> node = this;
    for (int bits = wanted; node.value != null && node.key != wanted; bits >>>= 1) {
      node = (bits & 1) == 0 ? node.even : node.odd;
    }
    return node.value;
  }

  public Trie<V> with(int newKey, V newValue) {
    return with(newKey, newValue, newKey);
  }

  private Trie<V> with(int newKey, V newValue, int bits) {
    if (value == null || key == newKey) {
      return new Trie<>(newKey, newValue, even, odd);
    }
    return (bits & 1) == 0
        ? new Trie<>(key, value, even.with(newKey, newValue, bits >>> 1), odd)
        : new Trie<>(key, value, even, odd.with(newKey, newValue, bits >>> 1));
  }

  /** The keys, at the cost of one operation each. */
  public List<Integer> keys(Budget work) {
    List<Integer> keys = new ArrayList<>();
    addKeysTo(keys);
    work.spend(keys.size());
    return keys;
  }

  private void addKeysTo(List<Integer> keys) {
    if (value != null) {
      keys.add(key);
      even.addKeysTo(keys);
      odd.addKeysTo(keys);
    }
  }
}
