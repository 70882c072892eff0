package precert.compiler.prescheme.backend.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/**
 * Says what runs in line. A procedure that some call does not run in line has a <em>gate</em>: the
 * point at which the 68000 calls its unit. That is its entry, or lies beyond a first test that
 * callers make themselves to spare a call in the base case.
 */
public final class InliningPlan {
  private static final int MAX_COPIED_TEST = 10;
  private static final int MAX_BASE_CASE = 6;
  private static final int MAX_STRAIGHT = 48;

  private static final int MAX_RECURSIONS = 2;
  private static final int MAX_RECURSION_GROWTH = 100;

  private final PalCode code;
  private final boolean unrollsRecursion;
  private final Map<Integer, Integer> recursions = new HashMap<>();
  private final CallGraph graph;
  private final BitSet gates = new BitSet();
  private final BitSet valueGates = new BitSet();
  private final BitSet copiedTests = new BitSet();
  private final BitSet systemCode = new BitSet();
  private final Map<Integer, Routine> byGate = new HashMap<>();
  private final SortedMap<Integer, Integer> values = new TreeMap<>();
  private final Inliner inliner;

  public InliningPlan(PalProgram program, PalCode code, boolean unrollsRecursion) {
    this.unrollsRecursion = unrollsRecursion;
    this.code = code;
    graph = new CallGraph(program, code);
    inliner = new Inliner(graph.routines);
    for (Routine routine : graph.routines) {
      placeGate(routine);
      systemCode.set(routine.entry, routine.end, routine.callsSystem);
    }
  }

  private void placeGate(Routine routine) {
    boolean opaque =
        routine.entry == 0
            || routine.usedAsValue
            || routine.calledInCrowd
            || routine.callsSystem
            || routine.hasCopies;
    int test = opaque ? -1 : firstTest(routine);
    int yes = test + 1;
    int no = test < 0 ? 0 : yes + ((Instruction.JumpIfFalse) code.at(test)).offset();
    if (routine.usedAsValue) {
      values.put(routine.variable, routine.entry);
      valueGates.set(routine.entry);
    }
    if (routine.inlined) {
      copiedTests.set(
          routine.entry, test >= 0 && routine.leavesFrom(yes) != routine.leavesFrom(no));
      return;
    }
    int gate = routine.entry;
    if (test >= 0
        && !(code.at(no - 1) instanceof Instruction.Jump)
        && (returnsSoon(yes, MAX_BASE_CASE) || returnsSoon(no, MAX_BASE_CASE))) {
      copiedTests.set(routine.entry);
      gate = returnsSoon(yes, MAX_BASE_CASE) ? no : yes;
    }
    gates.set(gate);
    byGate.put(gate, routine);
    if (unrollsRecursion && gate != routine.entry) {
      recursions.put(gate, levelsWorthCopying(routine));
    }
  }

  /** A call and its return are a large part only of a small procedure. */
  private int levelsWorthCopying(Routine routine) {
    long sites = routine.outgoing().stream().filter(site -> site.callee() == routine).count();
    if (routine.containsLoop && (sites > 1 || routine.inlinedSize > Inliner.SMALL * 3 / 4)) {
      return 0; // The copies of its loop would crowd the registers.
    }
    int levels = 0;
    long growth = 0;
    for (long copies = sites; sites > 0 && levels < MAX_RECURSIONS; copies *= sites) {
      growth += copies * routine.inlinedSize;
      if (growth > MAX_RECURSION_GROWTH || !inliner.affords(copies * routine.inlinedSize)) {
        break;
      }
      levels++;
    }
    return levels;
  }

  /** The {@code jump-if-false} that a few reads and sums lead to, or -1. */
  private int firstTest(Routine routine) {
    int size = 0;
    for (int point = routine.entry; point < routine.end && size <= MAX_COPIED_TEST; point++) {
      Instruction instruction = code.at(point);
      if (instruction instanceof Instruction.JumpIfFalse) {
        return point;
      }
      if (!isStraight(instruction)
          || (PalCode.isComparison(instruction)
              && !(code.at(code.skipDisposes(point + 1)) instanceof Instruction.JumpIfFalse))) {
        return -1;
      }
      size += CallGraph.size(instruction);
    }
    return -1;
  }

  private static boolean isStraight(Instruction instruction) {
    return !(instruction instanceof Instruction.Call
        || instruction instanceof Instruction.Return
        || instruction instanceof Instruction.Dispatch
        || instruction instanceof Instruction.JumpIfFalse
        || (instruction instanceof Instruction.Apply apply && apply.primitive() == Primitive.EXIT));
  }

  /** Whether code of at most this size leads straight to a {@code return}. */
  boolean returnsSoon(int from, int most) {
    int size = 0;
    int point = from;
    while (size <= most
        && point < from + MAX_STRAIGHT
        && isStraight(code.at(point))
        && !PalCode.isComparison(code.at(point))) {
      size += CallGraph.size(code.at(point));
      point = code.destination(point + 1);
    }
    return size <= most && code.at(point) instanceof Instruction.Return;
  }

  int entry(int variable) {
    return graph.routine(variable).entry;
  }

  /** Whether the point lies in a procedure that calls the system. */
  boolean isSystemCode(int point) {
    return systemCode.get(point);
  }

  /** How many levels of its own recursion the unit at a gate runs in line. */
  int recursionsInLine(int gate) {
    return recursions.getOrDefault(gate, 0);
  }

  /** How often the unit at a gate is expected to run. */
  public double runs(int gate) {
    return Objects.requireNonNull(byGate.get(gate)).runs;
  }

  /** Whether the call whose {@code fetch} is at a point has a copy of a procedure with a gate. */
  boolean isCopiedAt(int point) {
    return inliner.sites.get(point);
  }

  /** Whether some calls pass a gate in line, and others call its unit. */
  boolean hasCopies(int gate) {
    return Objects.requireNonNull(byGate.get(gate)).hasCopies;
  }

  boolean isGate(int point) {
    return gates.get(point);
  }

  /**
   * Whether each call of the procedure gets its own copy of the first test, which rotates loops.
   */
  boolean copiesTest(int entry) {
    return copiedTests.get(entry);
  }

  /** The gate of each procedure that is used as a value, by its variable. */
  public SortedMap<Integer, Integer> procedureValues() {
    return values;
  }

  /** The most arguments that any call passes. */
  public int mostArguments() {
    int most = 0;
    for (int point = 0; point < code.size(); point++) {
      most = Math.max(most, gates.get(point) ? parameterWords(point) : 0);
      most =
          Math.max(
              most,
              code.at(point) instanceof Instruction.Call call
                  ? wordsToValue(call.slots().size())
                  : 0);
    }
    return most;
  }

  private int wordsToValue(int arity) {
    int words = 0;
    for (int operand = 0; operand < arity; operand++) {
      words += code.widths.passedToValue(arity, operand);
    }
    return words;
  }

  public int parameterWords(int gate) {
    return code.words(gate, parameters(gate), 0).size();
  }

  public boolean isProcedureValue(int gate) {
    return valueGates.get(gate);
  }

  /** The slots that a call passes to a gate. */
  int[] parameters(int gate) {
    if (!valueGates.get(gate)) {
      return code.live(gate);
    }
    int[] all = new int[code.slots(gate)];
    Arrays.setAll(all, slot -> slot);
    return all;
  }
}
