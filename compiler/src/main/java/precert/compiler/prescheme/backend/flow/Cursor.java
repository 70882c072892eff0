package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** PAL's state while a block is being filled. Slots are numbered as the running procedure does. */
final class Cursor {
  final Block block;
  Context context;
  int point;

  /** The instruction that led here, to which the next jump or call is put down. */
  int lastPoint;

  /** The last call of a known procedure, which may leave through a gate some way into it. */
  int callPoint;

  /** The last instruction on the way here that came from the user's own files, or -1. */
  int usersPoint = -1;

  /** Whether other paths may come to this point, so that it needs a block of its own. */
  boolean atLabel;

  /** By the activation's numbering of slots: one word, or one for each of several results. */
  final Map<Integer, List<Variable>> contents;

  Cursor(Block block, Context context, int point, Map<Integer, List<Variable>> contents) {
    this.block = block;
    this.context = context;
    this.point = point;
    lastPoint = point;
    callPoint = point;
    this.contents = contents;
  }

  Cursor fork(Block into, int target) {
    Cursor fork = new Cursor(into, context, target, new HashMap<>(contents));
    fork.atLabel = true;
    fork.callPoint = callPoint;
    fork.usersPoint = usersPoint;
    return fork;
  }

  Variable value() {
    return slot(PalCode.VALUE);
  }

  void setValue(Variable value) {
    contents.put(PalCode.VALUE, List.of(value));
  }

  int absolute(int slot) {
    return slot == PalCode.VALUE ? slot : context.base + slot;
  }

  Variable slot(int slot) {
    return whole(slot).get(0);
  }

  List<Variable> whole(int slot) {
    return Objects.requireNonNull(contents.get(absolute(slot)));
  }

  /** An unspecified value stands for any number of results. */
  static Variable word(List<Variable> whole, int index) {
    return whole.get(Math.min(index, whole.size() - 1));
  }

  /** The words of slots that are numbered as the activation does. */
  List<Variable> words(List<Slot> slots) {
    List<Variable> words = new ArrayList<>(slots.size());
    for (Slot slot : slots) {
      words.add(word(Objects.requireNonNull(contents.get(slot.number())), slot.word()));
    }
    return words;
  }

  List<Variable> slots(List<Integer> slots) {
    List<Variable> variables = new ArrayList<>();
    for (int slot : slots) {
      variables.add(slot(slot));
    }
    return variables;
  }

  void resume() {
    point = context.resumption();
    context = context.parent();
    atLabel = true;
  }
}
