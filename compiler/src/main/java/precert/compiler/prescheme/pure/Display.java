package precert.compiler.prescheme.pure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The abstract machine's environment u: the empty display, or values v1 to vn that extend another.
 * A global's rib is its one heap pointer. {@code closerecs} makes a cycle, so displays are not
 * records.
 */
final class Display {
  static final Display EMPTY = new Display(List.of(), null);

  final List<Value> rib;
  final @Nullable Display outer;

  Display(List<Value> rib, @Nullable Display outer) {
    this.rib = rib;
    this.outer = outer;
  }

  /** The paper's u(ι), where u(0) is vn. */
  Value lookUp(int index) {
    int rest = index;
    for (Display display = this; display != null; display = display.outer) {
      if (rest < display.rib.size()) {
        return display.rib.get(display.rib.size() - 1 - rest);
      }
      rest -= display.rib.size();
    }
    throw new IndexOutOfBoundsException(index);
  }

  int size() {
    int size = 0;
    for (Display display = this; display != null; display = display.outer) {
      size += display.rib.size();
    }
    return size;
  }
}
