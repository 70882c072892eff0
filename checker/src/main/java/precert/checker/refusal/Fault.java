package precert.checker.refusal;

import java.util.List;

/** Why a link does not hold. Each kind prints itself as a clause. */
public sealed interface Fault {
  /** The comparisons that failed. */
  default List<Mismatch<?>> mismatches() {
    return List.of();
  }

  /** What is wrong, in words, with any comparisons that led there. */
  record Stated(String words, List<Mismatch<?>> mismatches) implements Fault {
    @Override
    public String toString() {
      return words;
    }
  }

  /** Two things that must be equal are not. */
  record Mismatch<T>(String what, T expected, T found) implements Fault {
    @Override
    public List<Mismatch<?>> mismatches() {
      return List.of(this);
    }

    @Override
    public String toString() {
      return what + ": expected " + expected + ", found " + found;
    }
  }

  /** A rule's pattern does not match. */
  record Pattern(String needed) implements Fault {
    @Override
    public String toString() {
      return "the pattern needs " + needed;
    }
  }

  /** A rule's side condition, by its name in certificates, does not hold. */
  record SideCondition(String name) implements Fault {
    @Override
    public String toString() {
      return "the side condition " + name + " does not hold";
    }
  }

  /** The check would take more than so many units, whose name is a plural. */
  record Limit(long limit, String unit) implements Fault {
    @Override
    public String toString() {
      return "past the limit of " + limit + " " + unit;
    }
  }
}
