package precert.checker.layout;

import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.checker.elf.Text;
import precert.checker.layout.Formula.Location;

/** A relation instance, once read. The entry point is one too, with the index -1. */
record Instance(
    int index,
    int address,
    int point,
    List<Integer> continuations,
    int slots,
    int depth,
    Map<String, Equation> holds,
    Set<Integer> stale,
    Convention convention) {

  /** Says that a location holds a term. Equations are kept by their locations' names. */
  record Equation(Location location, Formula formula) {}

  /** What an activation owes its caller. It clobbers each register whose number is a bit. */
  record Convention(int clobbers, Map<String, Equation> returns, Set<Integer> stale) {}

  @Override
  public String toString() {
    return index < 0
        ? "the entry point"
        : "instance " + index + " (address " + Text.hex(address) + ", point " + point + ")";
  }
}
