package precert.tests.model;

import java.util.Arrays;
import java.util.Map;
import precert.checker.m68k.MachineInstruction;

/**
 * What the checker's model says that an instruction does.
 *
 * @param registers d0 to a7
 * @param stores bytes by their address on the bus, but for those of frame words
 * @param known a bit for each branch condition that the model claims to know
 * @param taken a bit for each of those that holds
 */
record Prediction(
    MachineInstruction instruction,
    int[] registers,
    int pc,
    Map<Integer, Byte> stores,
    int known,
    int taken) {
  /** How this differs from what happened, or the empty string. */
  String difference(int[] actualRegisters, int actualPc, int ccr) {
    if (!Arrays.equals(registers, actualRegisters)) {
      return "registers "
          + Arrays.toString(registers)
          + ", not "
          + Arrays.toString(actualRegisters);
    } else if (pc != actualPc) {
      return "pc " + pc + ", not " + actualPc;
    }
    int wrong = (conditions(ccr) ^ taken) & known;
    return wrong == 0 ? "" : "condition " + Integer.numberOfTrailingZeros(wrong) + ", ccr " + ccr;
  }

  /** A bit for each condition that holds. An odd one is the negation of the one before it. */
  private static int conditions(int ccr) {
    boolean c = (ccr & 1) != 0;
    boolean v = (ccr & 2) != 0;
    boolean z = (ccr & 4) != 0;
    boolean n = (ccr & 8) != 0;
    boolean[] even = {true, !c && !z, !c, !z, !v, !n, n == v, !z && n == v};
    int holding = 0;
    for (int i = 0; i < even.length; i++) {
      holding |= (even[i] ? 1 : 2) << 2 * i;
    }
    return holding;
  }
}
