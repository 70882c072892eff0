package precert.compiler.stg;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Definition 9. It held at the last stable configuration, so only the closures and the part of the
 * stacks that have changed since are compared again.
 */
final class Equivalence {
  private final Stg2 upper;
  private final Istg lower;
  private final Map<String, StackEnvironment> vectors;
  private final Map<Stg2.Pointer, Stg2.Closure> upperChanges = new HashMap<>();
  private final Map<Long, Istg.Closure> lowerChanges = new HashMap<>();
  private final Map<StackEnvironment, Map<Variable, Integer>> offsets = new HashMap<>();

  /** For a height of STG-2's stack, the height of ISTG's below which the two were equivalent. */
  private int[] matched = new int[64];

  Equivalence(Stg2 upper, Istg lower, Map<String, StackEnvironment> vectors) {
    this.upper = upper;
    this.lower = lower;
    this.vectors = vectors;
    upper.changes = upperChanges;
    lower.changes = lowerChanges;
  }

  @SuppressWarnings("ReferenceEquality") // The very expression, not one that looks the same.
  void atPoint(Point point) {
    heaps();
    require(upper.control == point.expression(), "the code is not that of the expression");
    environments(upper.environment, point.stack(), lower.stack.size(), point.closure());
    stacks(point.stack());
  }

  /** Definition 8. */
  void heaps() {
    boolean equivalent = true;
    for (Map.Entry<Stg2.Pointer, Stg2.Closure> change : upperChanges.entrySet()) {
      Stg2.Pointer pointer = change.getKey();
      Istg.Closure twin = lowerChanges.remove(pointer.number);
      equivalent &=
          twin == null
              ? !pointer.removed && pointer.closure.equals(change.getValue())
              : pointer.removed == twin.blackHole
                  && pointer.closure.binding().name().name.equals(twin.code.label())
                  && same(pointer.closure.pointers(), twin.pointers);
    }
    require(equivalent && lowerChanges.isEmpty(), "the heaps differ (definition 8)");
    upperChanges.clear();
  }

  /** Definition 6, for the lowest so many cells of ISTG's stack. */
  private void environments(
      Environment environment, StackEnvironment rho, int height, Map<Variable, Integer> eta) {
    require(rho.height <= height, "the stack is shorter than its environment");
    Map<Variable, Integer> inStack = offsets.computeIfAbsent(rho, Equivalence::offsets);
    for (Environment frame = environment; frame != null; frame = frame.outer()) {
      for (int i = 0; i < frame.variables().size(); i++) {
        Variable variable = frame.variables().list.get(i);
        Stg2.Pointer pointer = frame.pointers().get(i);
        Integer offset = inStack.get(variable);
        Integer slot = eta.get(variable);
        boolean held =
            offset != null
                ? slot == null && same(pointer, lower.stack.atHeight(height - offset))
                : slot != null
                    && slot <= lower.node.pointers.size()
                    && same(pointer, lower.node.pointers.get(slot - 1));
        if (!held) {
          throw difference("the environments differ in " + variable + " (definition 6)");
        }
      }
    }
  }

  /** Definition 7. A vector's label gives the ρ that the paper keeps in a stack of its own. */
  private void stacks(StackEnvironment top) {
    int upperUntouched = upper.stack.takeUntouched();
    int lowerUntouched = lower.stack.takeUntouched();
    int above = upper.stack.size();
    int below = lower.stack.size();
    if (matched.length <= above) {
      matched = Arrays.copyOf(matched, 2 * above);
    }
    StackEnvironment rho = top;
    while (true) {
      for (; rho != null && rho.closing != StackEnvironment.ALTERNATIVES; rho = rho.below) {
        requireStacks(above >= rho.closing && below >= rho.size);
        for (int i = 0; i < rho.closing; i++) {
          requireStacks(
              upper.stack.atHeight(above) instanceof Stg2.Pointer argument
                  && same(argument, lower.stack.atHeight(below - i)));
          matched[above--] = 0;
        }
        below -= rho.size;
      }
      if (above == 0 || below == 0) {
        requireStacks(above == below && rho == null);
        return;
      }
      Stg2.Entry entry = upper.stack.atHeight(above);
      requireStacks(rho == null || entry instanceof Stg2.Alternatives);
      if (above <= upperUntouched && below <= lowerUntouched && matched[above] == below) {
        return;
      }
      requireStacks(same(entry, lower.stack.atHeight(below)));
      matched[above--] = below--;
      if (entry instanceof Stg2.Alternatives alternatives) {
        rho = requireNonNull(vectors.get(alternatives.choice().vector()));
        environments(alternatives.environment(), rho, below, Map.of());
      }
    }
  }

  /** Definition 4. */
  private static Map<Variable, Integer> offsets(StackEnvironment rho) {
    Map<Variable, Integer> offsets = new HashMap<>();
    int offset = 0;
    for (StackEnvironment block = rho; block != null; block = block.below) {
      offset += Math.abs(block.closing);
      for (Variable variable : block.variables()) {
        offsets.put(variable, offset++);
      }
    }
    return offsets;
  }

  private static boolean same(Stg2.Entry above, Istg.Entry below) {
    if (above instanceof Stg2.Pointer pointer) {
      return below instanceof Istg.Closure closure && closure.number == pointer.number;
    } else if (above instanceof Stg2.Mark mark) {
      return below instanceof Istg.Mark twin && same(mark.pointer(), twin.closure());
    }
    return below instanceof Istg.Alternatives vector
        && vector.label().equals(((Stg2.Alternatives) above).choice().vector());
  }

  static boolean same(List<Stg2.Pointer> above, List<Istg.Closure> below) {
    boolean same = above.size() == below.size();
    for (int i = 0; same && i < above.size(); i++) {
      same = same(above.get(i), below.get(i));
    }
    return same;
  }

  private void requireStacks(boolean holds) {
    require(holds, "the stacks differ (definition 7)");
  }

  void require(boolean holds, String problem) {
    if (!holds) {
      throw difference(problem);
    }
  }

  IllegalStateException difference(String problem) {
    return new IllegalStateException("STG-2 and ISTG part at " + lower.point() + ": " + problem);
  }
}
