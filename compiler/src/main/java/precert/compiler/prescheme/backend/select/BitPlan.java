package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;

/**
 * A way to rotate a word to the left and keep some of its bits, which covers every logical shift by
 * a constant: some steps, and then perhaps a mask.
 *
 * @param good the bits that then come from the right place in the source
 * @param zero the bits that are then 0
 */
record BitPlan(List<Step> steps, int cycles, int good, int zero) {
  /** An instruction on one data register. */
  record Step(Opcode opcode, Size size, int count) {}

  /** What a plan is chosen for. */
  enum Aim {
    SPEED,
    /** To spare a mask where that can be done. */
    SIMPLICITY,
    /**
     * To be a multiple of the source in the checker's normal form, as one of a sum of them must.
     */
    MULTIPLE
  }

  private static final int HALF = 0xFFFF;

  /**
   * The cheapest plan.
   *
   * @param possible the bits of the source that may be set
   * @param kept the bits of the result that come from the source
   * @param needed the bits of the result that matter
   * @param aim what counts beside being right
   */
  static BitPlan of(int rotation, int possible, int kept, int needed, Aim aim) {
    BitPlan start = new BitPlan(List.of(), 0, -1, ~possible);
    List<BitPlan> plans = new ArrayList<>();
    start.addShifts(rotation, plans);
    if (rotation != 0) {
      start.swap().clear().addShifts(rotation ^ 16, plans);
      start.swap().addShifts(rotation ^ 16, plans);
      start.clear().swap().addShifts(rotation ^ 16, plans);
    }
    int wanted = kept & needed & Integer.rotateLeft(possible, rotation);
    plans.removeIf(plan -> (wanted & ~plan.good) != 0);
    if (aim == Aim.MULTIPLE) {
      plans.removeIf(plan -> !plan.onlyMultiplies() || plan.excess(wanted, needed) != 0);
    }
    int maskWeight = aim == Aim.SPEED ? 1 : 10;
    return Collections.min(
        plans,
        Comparator.comparingInt(
            plan -> plan.cycles + maskWeight * plan.maskCycles(wanted, needed)));
  }

  private boolean onlyMultiplies() {
    List<Opcode> opcodes = steps.stream().map(Step::opcode).filter(it -> it != Opcode.LSL).toList();
    return opcodes.isEmpty() || opcodes.equals(List.of(Opcode.SWAP, Opcode.CLR));
  }

  /** The bits that a mask has yet to clear. */
  int excess(int wanted, int needed) {
    return needed & ~wanted & ~zero;
  }

  private int maskCycles(int wanted, int needed) {
    int excess = excess(wanted, needed);
    if (excess == 0) {
      return 0;
    }
    return (excess & ~HALF) == 0 || wanted == HALF || wanted == 255 || (wanted & ~127) == 0
        ? 8
        : 15;
  }

  private void addShifts(int left, List<BitPlan> plans) {
    if (left == 0) {
      plans.add(this);
      return;
    }
    int right = 32 - left;
    int low = zero & HALF;
    int high = zero & ~HALF;
    plans.add(then(Opcode.LSL, Size.LONG, left, good << left, ~(~zero << left)));
    if (left < 16) {
      plans.add(
          then(
              Opcode.LSL,
              Size.WORD,
              left,
              (good << left) & HALF,
              high | (~(~zero << left) & HALF)));
    }
    plans.add(then(Opcode.LSR, Size.LONG, right, good >>> right, ~(~zero >>> right)));
    plans.add(
        then(
            left < 16 ? Opcode.ROL : Opcode.ROR,
            Size.LONG,
            Math.min(left, right),
            Integer.rotateLeft(good, left),
            Integer.rotateLeft(zero, left)));
    if (right < 16) {
      int moved = (good & HALF) >>> right;
      plans.add(
          then(Opcode.LSR, Size.WORD, right, moved, high | (~((~zero & HALF) >>> right) & HALF)));
      plans.add(
          then(
              Opcode.ROL,
              Size.WORD,
              16 - right,
              moved,
              high | ((low >>> right | low << (16 - right)) & HALF)));
    }
  }

  private BitPlan swap() {
    return then(
        Opcode.SWAP, Size.LONG, 0, Integer.rotateLeft(good, 16), Integer.rotateLeft(zero, 16));
  }

  private BitPlan clear() {
    return then(Opcode.CLR, Size.WORD, 0, good & ~HALF, zero | HALF);
  }

  private BitPlan then(Opcode opcode, Size size, int count, int newGood, int newZero) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(new Step(opcode, size, count));
    int addition = size == Size.LONG ? 8 : 4;
    int shift = (size == Size.LONG ? 8 : 6) + 2 * count + (count > 8 ? 5 : 0);
    int cost = count == 0 ? 4 : opcode == Opcode.LSL ? Math.min(shift, count * addition) : shift;
    return new BitPlan(longer, cycles + cost, newGood, newZero);
  }
}
