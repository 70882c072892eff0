package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/** PAL code with what is known at each point: how many slots exist, and which are live. */
public final class PalCode {
  /** The value register, among the numbers of slots. */
  public static final int VALUE = -1;

  /** Straight code gets a label about this often, at which a long region can be cut. */
  private static final int MAX_RUN = 512;

  private final List<Instruction> code;
  private final List<PalProgram.SourceLine> lines;
  private final int[] slots;

  /** At each point where control can join or fork: bit 0 for the value, then one for each slot. */
  private final Map<Integer, BitSet> live = new HashMap<>();

  private final BitSet jumpTargets = new BitSet();
  private final int[] destinations;
  private final BitSet assignedByProcedures = new BitSet();

  private final BitSet preludeProcedures = new BitSet();
  final Widths widths;

  public PalCode(PalProgram program) {
    code = program.code();
    lines = program.lines();
    slots = new int[code.size() + 1];
    destinations = new int[code.size()];
    BitSet labels = countSlots(program);
    findLiveSlots(labels);
    int firstProcedure =
        program.procedures().isEmpty() ? code.size() : program.procedures().get(0).entry();
    for (Instruction instruction : code.subList(firstProcedure, code.size())) {
      if (instruction instanceof Instruction.AssignDefined assign) {
        assignedByProcedures.set(assign.variable());
      }
    }
    for (PalProgram.Procedure procedure : program.procedures()) {
      preludeProcedures.set(procedure.variable(), isInPrelude(procedure.entry()));
    }
    widths = new Widths(program, this);
  }

  boolean isInPrelude(int point) {
    return lines.get(point).file() == 0;
  }

  /** Whether the instruction at a point fetches a procedure of the prelude. */
  boolean callsPrelude(int point) {
    return code.get(point) instanceof Instruction.FetchProcedure fetch
        && preludeProcedures.get(fetch.variable());
  }

  private BitSet countSlots(PalProgram program) {
    BitSet labels = new BitSet();
    labels.set(0);
    for (PalProgram.Procedure procedure : program.procedures()) {
      labels.set(procedure.entry());
    }
    int count = 0;
    for (int point = 0; point < code.size(); point++) {
      Instruction instruction = code.get(point);
      if (instruction instanceof Instruction.Entry entry) {
        count = entry.parameters();
      } else if (labels.get(point)) {
        count = slots[point];
      }
      slots[point] = count;
      markJoins(point);
      if (instruction instanceof Instruction.Reserve reserve) {
        count += reserve.count();
      } else if (instruction instanceof Instruction.Dispose dispose) {
        count -= dispose.count();
      }
      for (int target : labelsAfter(point)) {
        labels.set(target);
        slots[target] = count;
      }
    }
    return labels;
  }

  private void markJoins(int point) {
    Instruction instruction = code.get(point);
    if (instruction instanceof Instruction.Jump jump) {
      int target = point + 1 + jump.offset();
      jumpTargets.set(target);
      jumpTargets.set(Math.max(target, afterOperation(target)));
    } else if (instruction instanceof Instruction.Ignore
        && point - jumpTargets.previousSetBit(point) > MAX_RUN) {
      jumpTargets.set(point + 1);
    }
  }

  List<Integer> labelsAfter(int point) {
    Instruction instruction = code.get(point);
    if (instruction instanceof Instruction.Jump jump) {
      return List.of(point + 1 + jump.offset());
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      return List.of(point + 1, point + 1 + jump.offset());
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      List<Integer> targets = new ArrayList<>(List.of(point + 1));
      for (int offset : dispatch.offsets().values()) {
        targets.add(point + 1 + offset);
      }
      return targets;
    } else if (instruction instanceof Instruction.MakeCont) {
      return List.of(point + 3);
    }
    return isComparison(instruction) || (isJumpTarget(point + 1) && !endsFlow(point))
        ? List.of(point + 1)
        : List.of();
  }

  /** Where control may go next. A literal goes where the test that it is on its way to sends it. */
  List<Integer> successors(int point) {
    if (code.get(point) instanceof Instruction.Literal literal) {
      int user = skipDisposes(destination(skipDisposes(point + 1)));
      if (code.get(user) instanceof Instruction.JumpIfFalse test) {
        return List.of(user + 1 + (literal.word() == 0 ? test.offset() : 0));
      }
    }
    List<Integer> labels = labelsAfter(point);
    return labels.isEmpty() && !endsFlow(point) ? List.of(point + 1) : labels;
  }

  /** The point after the operation that at once uses the value at this one, or -1. */
  int afterOperation(int point) {
    Primitive user = userOfValue(point);
    boolean absorbs =
        user == Primitive.ADD
            || user == Primitive.SUBTRACT
            || user == Primitive.IOR
            || user == Primitive.XOR;
    return absorbs ? skipDisposes(point) + 3 : -1;
  }

  /** Whether the program stops with the value at this point as its status. */
  boolean stopsAfter(int point) {
    return userOfValue(point) == Primitive.EXIT;
  }

  /** The primitive that is applied as soon as the value at this point has been put in a slot. */
  private @Nullable Primitive userOfValue(int point) {
    int next = skipDisposes(point);
    return code.get(next) instanceof Instruction.AssignSlot
            && code.get(next + 1) instanceof Instruction.Ignore
            && code.get(next + 2) instanceof Instruction.Apply apply
        ? apply.primitive()
        : null;
  }

  int skipDisposes(int point) {
    while (code.get(point) instanceof Instruction.Dispose) {
      point++;
    }
    return point;
  }

  /** Every jump goes forward, so one backward pass is enough. */
  private void findLiveSlots(BitSet labels) {
    BitSet now = new BitSet();
    for (int point = code.size() - 1; point >= 0; point--) {
      Instruction instruction = code.get(point);
      destinations[point] =
          instruction instanceof Instruction.Jump jump
              ? destinations[point + 1 + jump.offset()]
              : point;
      if (endsFlow(point)) {
        now.clear();
      }
      for (int target : labelsAfter(point)) {
        now.or(Objects.requireNonNull(live.get(target)));
      }
      transfer(instruction, now);
      if (labels.get(point)) {
        live.put(point, (BitSet) now.clone());
      }
    }
  }

  boolean endsFlow(int point) {
    Instruction instruction = code.get(point);
    return instruction instanceof Instruction.Jump
        || instruction instanceof Instruction.Return
        || (instruction instanceof Instruction.Call && isTailCall(point))
        || (instruction instanceof Instruction.Apply apply && apply.primitive() == Primitive.EXIT);
  }

  private static void transfer(Instruction instruction, BitSet now) {
    if (instruction instanceof Instruction.Apply apply) {
      now.clear(0);
      read(apply.slots(), now);
    } else if (instruction instanceof Instruction.Call call) {
      now.set(0);
      read(call.slots(), now);
    } else if (instruction instanceof Instruction.FetchSlot fetch) {
      now.clear(0);
      now.set(fetch.slot() + 1);
    } else if (instruction instanceof Instruction.AssignSlot assign) {
      now.clear(assign.slot() + 1);
      now.set(0);
    } else if (instruction instanceof Instruction.AssignDefined
        || instruction instanceof Instruction.JumpIfFalse
        || instruction instanceof Instruction.Dispatch
        || instruction instanceof Instruction.Return) {
      now.set(0);
    } else if (instruction instanceof Instruction.Literal
        || instruction instanceof Instruction.StringLiteral
        || instruction instanceof Instruction.Unspecified
        || instruction instanceof Instruction.FetchDefined
        || instruction instanceof Instruction.FetchProcedure
        || instruction instanceof Instruction.MakeCont) {
      now.clear(0);
    }
  }

  private static void read(List<Integer> slots, BitSet now) {
    for (int slot : slots) {
      now.set(slot + 1);
    }
  }

  static boolean isComparison(Instruction instruction) {
    return instruction instanceof Instruction.Apply apply
        && switch (apply.primitive()) {
          case LESS, LESS_OR_EQUAL, EQUAL, GREATER_OR_EQUAL, GREATER, ADDR_LESS, EQ -> true;
          default -> false;
        };
  }

  Instruction at(int point) {
    return code.get(point);
  }

  int size() {
    return code.size();
  }

  int slots(int point) {
    return slots[point];
  }

  boolean isTailCall(int callPoint) {
    return !(callPoint >= 2 && code.get(callPoint - 2) instanceof Instruction.MakeCont);
  }

  /** Whether a block starts here: after a jump, the operation that follows one, or a long run. */
  boolean isJumpTarget(int point) {
    return jumpTargets.get(point);
  }

  /** The first point from here that is not a jump. */
  int destination(int point) {
    return destinations[point];
  }

  /** The live slots in ascending order, after {@link #VALUE} if that is live. */
  int[] live(int label) {
    BitSet set = Objects.requireNonNull(live.get(label));
    int[] slots = new int[set.cardinality()];
    int bit = -1;
    for (int i = 0; i < slots.length; i++) {
      bit = set.nextSetBit(bit + 1);
      slots[i] = bit - 1;
    }
    return slots;
  }

  boolean isLabel(int point) {
    return live.containsKey(point);
  }

  /** Each word of some slots at a label, with the slots numbered from a base. */
  List<Slot> words(int label, int[] some, int base) {
    List<Slot> words = new ArrayList<>(some.length);
    for (int slot : some) {
      words.addAll(Slot.words(slot == VALUE ? slot : base + slot, widths.of(label, slot)));
    }
    return words;
  }

  /** How many results the procedure around a label returns. */
  public int results(int label) {
    return widths.returnedFrom(label);
  }

  int liveCount(int label) {
    return Objects.requireNonNull(live.get(label)).cardinality();
  }

  /** Whether a call may change the defined variable, as far as the checker knows. */
  public boolean isAssignedByProcedures(int variable) {
    return assignedByProcedures.get(variable);
  }
}
