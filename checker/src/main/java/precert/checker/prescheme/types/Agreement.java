package precert.checker.prescheme.types;

import static precert.checker.prescheme.term.Type.Base.ANY;
import static precert.checker.prescheme.term.Type.Base.POINTER;

import java.util.ArrayList;
import java.util.List;
import precert.checker.prescheme.term.Type;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

/** Compares types, at a price. */
final class Agreement {
  private final Budget comparisons;

  Agreement(Budget comparisons) {
    this.comparisons = comparisons;
  }

  static Type requireWord(Type type) {
    if (type instanceof Type.Values) {
      throw new Rejection("a type", "one value", type);
    }
    return type;
  }

  /** Requires two types to agree, and gives the closest. */
  Type closest(String what, Type expected, Type found) {
    if (found == ANY || (found == POINTER && expected.isPointer()) || equal(expected, found)) {
      return expected;
    } else if (expected == ANY || (expected == POINTER && found.isPointer())) {
      return found;
    } else if (expected instanceof Type.Values these
        && found instanceof Type.Values those
        && these.parts().size() == those.parts().size()) {
      List<Type> parts = new ArrayList<>();
      for (int i = 0; i < these.parts().size(); i++) {
        comparisons.spend(1);
        parts.add(closest(what, these.parts().get(i), those.parts().get(i)));
      }
      return new Type.Values(parts);
    }
    throw new Rejection(what, expected, found);
  }

  private boolean equal(Type one, Type other) {
    comparisons.spend(1);
    if (one == other) {
      return true;
    } else if (one instanceof Type.Vector a && other instanceof Type.Vector b) {
      return equal(a.element(), b.element());
    } else if (one instanceof Type.Values a && other instanceof Type.Values b) {
      return equal(a.parts(), b.parts());
    } else if (one instanceof Type.Procedure a && other instanceof Type.Procedure b) {
      return equal(a.parameters(), b.parameters()) && equal(a.result(), b.result());
    } else if (one instanceof Type.Record a && other instanceof Type.Record b) {
      comparisons.spend(a.name().length() / 16);
      return a.equals(b);
    }
    return false;
  }

  boolean equal(List<Type> these, List<Type> those) {
    boolean same = these.size() == those.size();
    for (int i = 0; same && i < these.size(); i++) {
      same = equal(these.get(i), those.get(i));
    }
    return same;
  }
}
