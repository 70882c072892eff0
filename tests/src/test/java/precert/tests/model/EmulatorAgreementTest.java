package precert.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import precert.checker.refusal.Rejection;

/** Holds the checker's 68000 to the emulator, on every opcode word that it admits. */
class EmulatorAgreementTest {
  private static final boolean IS_LONG = Boolean.getBoolean("precert.long");

  /** How often each opcode is compared: once in a plain state, and otherwise in random ones. */
  private static final int TRIALS = IS_LONG ? 40 : 2;

  /** Opcodes that work on registers alone get more, for the edges of their condition codes. */
  private static final int REGISTER_TRIALS = 2 * TRIALS;

  /**
   * What may come first, to leave known codes, partly written registers, an address in the frame or
   * a word that has left it: cmp.l, cmp.b, sub.l, move.b, move.w and moveq into Dx; lea d(a7),Ax;
   * pop to Dx; then swap, clr.w, andi.l and push of Dy.
   */
  private static final int[] LEADERS = {
    0xb080, 0xb000, 0x9080, 0x1000, 0x3000, 0x7000, 0x41ef, 0x201f, 0x4840, 0x4240, 0x0280, 0x2f00
  };

  private static final int LEADERS_INTO_X = 8;

  private final Random random = new Random(1);
  private final Lockstep lockstep = new Lockstep(random);
  private final int[] decoded =
      IntStream.range(0, 1 << 16).filter(opcode -> Model.decode(opcode).isPresent()).toArray();

  @Test
  void everyAdmittedOpcodeHasTheEmulatorsEffect() {
    List<String> uncovered = new ArrayList<>();
    Set<String> reasons = new TreeSet<>();
    int covered = 0;
    for (int opcode : decoded) {
      int wanted = (opcode & 0x30) == 0 ? REGISTER_TRIALS : TRIALS;
      int compared = 0;
      String refusal = "";
      try {
        while (!plainTrial(opcode)) {
          assertThat(++compared).as("tries of %04x", opcode).isLessThan(100);
        }
        compared = 1;
      } catch (Rejection rejection) {
        compared = 0;
        refusal = rejection.getMessage();
      }
      // An opcode that is refused in the plain state must still be right if any other admits it.
      int tries = compared == 0 ? TRIALS : 1000 * wanted;
      for (; tries > 0 && compared < wanted; tries--) {
        compared += randomTrial(opcode) ? 1 : 0;
      }
      if (!refusal.isEmpty()) {
        reasons.add(refusal);
      } else if (compared < wanted) {
        uncovered.add(Integer.toHexString(opcode));
      }
      covered += compared > 0 ? 1 : 0;
    }
    lockstep.assertNoStoreWentUnpredicted();
    assertThat(uncovered).as("admitted opcodes with too few comparisons").isEmpty();
    assertThat(reasons)
        .as("why an opcode that decodes is refused")
        .allMatch(reason -> reason.contains("a7") || reason.contains("frame"));
    assertThat(covered).isGreaterThan(decoded.length * 3 / 4);
    if (IS_LONG) {
      System.out.printf(
          "%d of %d decoded opcodes ran: %d steps and %d known conditions agreed%n",
          covered, decoded.length, lockstep.steps, lockstep.conditions);
    }
  }

  /**
   * With known codes, a frame, even registers and extension words of 0 (2 to divide by), every form
   * can run.
   */
  private boolean plainTrial(int opcode) {
    lockstep.start(opcode == Model.RTS ? 0 : 4, true);
    boolean divides = (opcode & 0xf1c0) == 0x80c0;
    ByteBuffer code = code(opcode);
    if (divides) {
      int offset = (opcode & 0x3f) == 0x2f ? 2 : 2 * random.nextInt(1, 64); // 2(a7) is a low half.
      code.putShort((short) offset).putShort((short) (2 * random.nextInt(1, 1000)));
    }
    return lockstep.step(code(Model.COMPARE_D0_WITH_D1)) && lockstep.step(code);
  }

  private boolean randomTrial(int opcode) {
    lockstep.start(random.nextInt(7), false);
    try {
      for (int leaders = random.nextInt(4); leaders > 0; leaders--) {
        if (!lockstep.step(extended(leader(opcode))) || !lockstep.isShallow()) {
          return false;
        }
      }
      return lockstep.step(extended(opcode));
    } catch (Rejection rejection) {
      return false;
    }
  }

  /** An instruction that is likely to touch a register of the opcode. It never calls or returns. */
  private int leader(int opcode) {
    if (random.nextInt(5) == 0) {
      int any = decoded[random.nextInt(decoded.length)];
      return any >> 12 == 6 || any >> 8 == 0x4e ? Model.COMPARE_D0_WITH_D1 : any;
    }
    int register = (random.nextBoolean() ? opcode : opcode >> 9) & 7;
    int choice = random.nextInt(LEADERS.length);
    int leader = LEADERS[choice];
    return choice >= LEADERS_INTO_X
        ? leader | register
        : leader | register << 9 | ((leader & 7) == 0 ? random.nextInt(8) : 0);
  }

  private static ByteBuffer code(int opcode) {
    return ByteBuffer.allocate(Model.LONGEST).putShort((short) opcode);
  }

  private ByteBuffer extended(int opcode) {
    ByteBuffer code = code(opcode);
    while (code.hasRemaining()) {
      int word =
          switch (random.nextInt(9)) {
            case 0 -> random.nextInt();
            case 1 -> random.nextInt(256);
            case 2 -> random.nextBoolean() ? 0 : -1;
            case 3, 4 -> 4 * random.nextInt(-2, 6);
            case 5 -> 4 * random.nextInt(4) + random.nextInt(2, 4); // A frame word's low part.
            default -> random.nextInt() & 0xf8fe; // Fit to be an index word.
          };
      code.putShort((short) word);
    }
    return code;
  }
}
