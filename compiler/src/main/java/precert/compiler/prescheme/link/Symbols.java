package precert.compiler.prescheme.link;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.m68k.Item;
import precert.compiler.prescheme.pal.PalProgram;

/**
 * Names for tools. Each run of code is named after the procedure that it was compiled from, so a
 * procedure that runs in line still shows in a profile or a fault.
 */
final class Symbols {
  /** What the top level's code is called. */
  static final String START = "_start";

  private Symbols() {}

  static String procedureAt(PalProgram program, int point) {
    List<PalProgram.Procedure> procedures = program.procedures();
    int low = -1;
    int high = procedures.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (procedures.get(middle).entry() <= point) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low < 0 ? START : procedures.get(low).name();
  }

  static List<Symbol> of(PalProgram program, List<Fragment> fragments, int entry, int end) {
    List<Symbol> symbols = new ArrayList<>();
    String name = START;
    int start = entry;
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Table table) {
        addCode(symbols, name, start, table.start());
        symbols.add(new Symbol("%table", table.start(), table.end() - table.start(), false));
        start = table.end();
      } else if (fragment instanceof Fragment.Empty empty
          && empty.item instanceof Item.Provenance from) {
        String next = procedureAt(program, from.point());
        if (!next.equals(name)) {
          addCode(symbols, name, start, fragment.address);
          name = next;
          start = fragment.address;
        }
      }
    }
    addCode(symbols, name, start, end);
    return symbols;
  }

  private static void addCode(List<Symbol> symbols, String name, int start, int end) {
    if (end > start) {
      symbols.add(new Symbol(name, start, end - start, true));
    }
  }
}
