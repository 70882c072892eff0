package precert.compiler.prescheme.pure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Draws a state: the concrete store with its pointers, beside what each word stands for. */
record Trace(
    ByteCode program, @Nullable AbstractMachine model, @Nullable ConcreteMachine concrete) {
  private static final int POINTER_WIDTH = 12;
  private static final int WORD_WIDTH = 12;

  String draw(long step, int point) {
    StringBuilder out = new StringBuilder("step " + step + ", point " + point + ": ");
    out.append(program.points.get(point).instruction()).append('\n');
    List<String> meanings = model == null ? List.of() : meanings(model);
    int rows = Math.max(meanings.size(), concrete == null ? 0 : concrete.sp + 1);
    for (int index = 0; index < rows; index++) {
      String store = concrete == null ? "" : word(concrete, index);
      String meaning = index < meanings.size() ? meanings.get(index) : "";
      String row = (store + "  " + meaning).stripTrailing();
      if (!row.isEmpty()) {
        out.append(row).append('\n');
      }
    }
    return out.toString();
  }

  private static String word(ConcreteMachine machine, int index) {
    String pointers =
        (index == machine.n0 ? " N0" : "")
            + (index == machine.up ? " up" : "")
            + (index == machine.n ? " N" : "")
            + (index == machine.sp ? " sp" : "");
    boolean inUse = index <= machine.up || (index > machine.n && index <= machine.sp);
    return StringUtils.leftPad(pointers, POINTER_WIDTH)
        + StringUtils.leftPad(Integer.toString(index), 5)
        + " |"
        + StringUtils.leftPad(inUse ? Integer.toString(machine.store[index]) : "", WORD_WIDTH)
        + " |";
  }

  /** The display and the stack, each value at the index of the word that should represent it. */
  private List<String> meanings(AbstractMachine machine) {
    List<Value> environment = new ArrayList<>();
    for (Display u = machine.display; u != null; u = u.outer) {
      for (int i = u.rib.size() - 1; i >= 0; i--) {
        environment.add(u.rib.get(i));
      }
    }
    Collections.reverse(environment);
    List<String> rows = new ArrayList<>();
    for (Value value : environment) {
      String row = "u(" + (environment.size() - 1 - rows.size()) + ") " + value;
      if (value instanceof Value.HeapPointer pointer) {
        row += " -> " + machine.heap.get(pointer.location());
      }
      rows.add(rows.size() <= program.n0 ? row + "  " + program.groundNames.get(rows.size()) : row);
    }
    rows.addAll(Collections.nCopies(program.n + 1 - rows.size(), ""));
    for (Value value : machine.stack) {
      rows.add("stack " + value);
    }
    return rows;
  }
}
