package precert.checker.layout;

import java.util.OptionalInt;
import precert.checker.m68k.Text;
import precert.checker.refusal.Place;

/** Where the storage-layout link fails. Addresses are nominal. */
public sealed interface LayoutPlace extends Place {
  /** The instance with an index, or else the entry point. */
  record Start(OptionalInt index, int address, int point) implements LayoutPlace {
    @Override
    public String toString() {
      String place = " (address " + Text.hex(address) + ", point " + point + ")";
      return index.isEmpty() ? "the entry point" : "instance " + index.getAsInt() + place;
    }
  }

  /** The 68000's instruction at fault, and the point of PAL with which it failed to agree. */
  record OnPath(Start start, int address, int point) implements LayoutPlace {
    @Override
    public String toString() {
      return "address " + Text.hex(address) + ", on a path from " + start;
    }
  }
}
