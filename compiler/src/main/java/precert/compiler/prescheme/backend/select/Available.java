package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.region.Atom;
import precert.compiler.prescheme.backend.region.Term;

/** The terms that have values on the present path, found by their linear parts. */
final class Available {
  private static final int MAX_SCAN = 16;

  /** A value that is some linear term plus a constant, and older ones for the same term. */
  record Known(Value value, int constant, @Nullable Known older) {}

  private record Compound(Term linear, @Nullable Compound older) {}

  private record Change(Term linear, @Nullable Known before) {}

  private final Map<Term, Known> known = new HashMap<>();
  private final Map<Atom, Compound> compounds = new HashMap<>();
  private final List<Change> log = new ArrayList<>();

  /** The values with lower indices were made before the path's last call. */
  int firstSinceCall;

  int mark() {
    return log.size();
  }

  void backtrack(int mark) {
    while (log.size() > mark) {
      Change change = log.remove(log.size() - 1);
      if (change.before() != null) {
        known.put(change.linear(), change.before());
        continue;
      }
      known.remove(change.linear());
      for (int i = 0; isCompound(change.linear()) && i < change.linear().length(); i++) {
        compounds.computeIfPresent(change.linear().atom(i), (atom, newest) -> newest.older());
      }
    }
  }

  void add(Term term, Value value) {
    put(term, new Known(value, term.constant, known.get(term.linear())));
  }

  /** Makes the value the only source of its linear part, so that the older ones can die. */
  void supersede(Term term, Value value) {
    put(term, new Known(value, term.constant, null));
  }

  private void put(Term term, Known entry) {
    Term linear = term.linear();
    Known before = known.put(linear, entry);
    log.add(new Change(linear, before));
    for (int i = 0; before == null && isCompound(linear) && i < linear.length(); i++) {
      compounds.put(linear.atom(i), new Compound(linear, compounds.get(linear.atom(i))));
    }
  }

  private static boolean isCompound(Term linear) {
    return linear.length() > 1;
  }

  boolean has(Term linear) {
    return known.containsKey(linear);
  }

  /** The value of the term, or else the newest that differs from it by a constant. */
  @Nullable Known nearest(Term term) {
    Known newest = known.get(term.linear());
    Known entry = newest;
    for (int i = 0; entry != null && i < MAX_SCAN; i++, entry = entry.older()) {
      if (entry.constant() == term.constant) {
        return chosen(term, entry, newest);
      }
    }
    return newest == null ? null : chosen(term, newest, newest);
  }

  /** Saving a second value across a call costs more than adding a constant to the first. */
  private Known chosen(Term term, Known entry, @Nullable Known newest) {
    if (newest != null
        && newest.older() != null
        && newest.value().index < firstSinceCall
        && !term.isConstant()) {
      supersede(term.linear().plus(entry.constant()), entry.value());
    }
    return entry;
  }

  /** Sums with values that share an atom with the term, newer ones first. */
  List<Term> related(Term term) {
    List<Term> related = new ArrayList<>();
    for (int i = 0; i < term.length(); i++) {
      Compound entry = compounds.get(term.atom(i));
      for (int scanned = 0; entry != null && scanned < MAX_SCAN; scanned++, entry = entry.older()) {
        related.add(entry.linear());
      }
    }
    return related;
  }
}
