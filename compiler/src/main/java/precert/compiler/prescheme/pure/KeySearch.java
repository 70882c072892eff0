package precert.compiler.prescheme.pure;

import static precert.compiler.m68k.Opcode.ADD;
import static precert.compiler.m68k.Opcode.CMP;
import static precert.compiler.m68k.Opcode.SUB;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;

/** The 68000 code of {@code jmp}: a jump table where the keys are dense, else a binary search. */
record KeySearch(CachedStack code, Register key, Label otherwise) {
  private static final int FEWEST_IN_TABLE = 4;
  private static final int LONGEST_TABLE = 4096;
  private static final int MOST_ENTRIES_PER_KEY = 3;

  void search(NavigableMap<Integer, Label> arms) {
    if (arms.size() < FEWEST_IN_TABLE) {
      arms.forEach((word, arm) -> branch(word, Condition.EQUAL, arm));
      code.add(new Item.Jump(otherwise));
      return;
    }
    long span = (long) arms.lastKey() - arms.firstKey() + 1;
    if (span <= Math.min(LONGEST_TABLE, (long) MOST_ENTRIES_PER_KEY * arms.size())) {
      table(arms, (int) span);
      return;
    }
    int middle = new ArrayList<>(arms.keySet()).get(arms.size() / 2);
    Label upper = new Label();
    branch(middle, Condition.GREATER_OR_EQUAL, upper);
    search(arms.headMap(middle, false));
    code.add(new Item.Mark(upper));
    search(arms.tailMap(middle, true));
  }

  private void table(NavigableMap<Integer, Label> arms, int span) {
    int lowest = arms.firstKey();
    if (lowest != 0) {
      code.emit(SUB, new Immediate(lowest), key);
    }
    branch(span, Condition.HIGHER_OR_SAME, otherwise);
    code.emit(ADD, key, key);
    List<Label> targets = new ArrayList<>();
    for (int i = 0; i < span; i++) {
      targets.add(arms.getOrDefault(lowest + i, otherwise));
    }
    code.add(new Item.JumpTable(key, targets));
  }

  private void branch(int word, Condition condition, Label target) {
    code.emit(CMP, new Immediate(word), key);
    code.add(new Item.Branch(condition, target));
  }
}
