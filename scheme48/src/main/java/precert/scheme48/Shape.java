package precert.scheme48;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of a class of values that flow together: a type, but one that cannot be wrong. */
final class Shape {
  /** The parts of a vector and of a procedure. Those from 0 are operands, or several results. */
  static final int ELEMENT = -1;

  static final int OPERANDS = -2;
  static final int RESULT = -3;

  private final Map<Integer, Shape> parts = new HashMap<>();
  private @Nullable Shape mergedInto;
  private boolean isString;
  private boolean isWord;

  static Shape string() {
    Shape shape = new Shape();
    shape.isString = true;
    return shape;
  }

  /** A value that is neither a string nor a character. */
  static Shape word() {
    Shape shape = new Shape();
    shape.isWord = true;
    return shape;
  }

  static Shape vector(Shape element) {
    Shape shape = new Shape();
    shape.parts.put(ELEMENT, element);
    return shape;
  }

  static Shape tuple(List<Shape> items) {
    Shape shape = new Shape();
    items.forEach(item -> shape.parts.put(shape.parts.size(), item));
    return shape;
  }

  /** A procedure, of which the later operands may be left out. */
  static Shape procedure(Shape result, List<Shape> operands) {
    Shape shape = new Shape();
    shape.parts.put(RESULT, result);
    shape.parts.put(OPERANDS, tuple(operands));
    return shape;
  }

  Shape part(int key) {
    return root().parts.computeIfAbsent(key, absent -> new Shape());
  }

  /** Whether this is used as a string, and nothing but characters is known to be in it. */
  boolean mustBeString() {
    Shape element = part(ELEMENT).root();
    return root().isString && !element.isWord && !element.isString && element.parts.isEmpty();
  }

  Shape merge(Shape other, Budget budget) {
    Shape kept = root();
    Shape lost = other.root();
    if (kept != lost) {
      budget.enter();
      budget.spend(1L + lost.parts.size());
      lost.mergedInto = kept;
      kept.isString |= lost.isString;
      kept.isWord |= lost.isWord;
      lost.parts.forEach(
          (key, part) ->
              kept.root().parts.computeIfAbsent(key, absent -> part).merge(part, budget));
      budget.leave(kept);
    }
    return kept;
  }

  private Shape root() {
    Shape root = this;
    while (root.mergedInto != null) {
      Shape next = root.mergedInto;
      root.mergedInto = next.mergedInto == null ? next : next.mergedInto;
      root = next;
    }
    return root;
  }
}
