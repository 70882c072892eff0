package precert.compiler.prescheme.debug;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.link.Symbol;

/** The section {@code .debug_frame}: where the return address lies, at each instruction. */
final class CallFrames {
  private static final int COMMON_ENTRY = -1;
  private static final int PC = 24;
  private static final int RETURN_ADDRESS_BYTES = 4;

  private static final int NOP = 0;
  private static final int ADVANCE = 4;
  private static final int RESTORE = 0xc0;
  private static final int UNDEFINED = 7;
  private static final int DEFINE_FRAME = 0x0c;
  private static final int FRAME_OFFSET = 0x0e;
  private static final int SAVED_AT = 0x80;

  private CallFrames() {}

  /** Code for which there is no state, such as the runtime's, keeps nothing on the stack. */
  static byte[] of(List<Symbol> runs, NavigableMap<Integer, Walk.State> states) {
    Encoder common = new Encoder().word(COMMON_ENTRY).bytes(1).string("");
    common.unsigned(1).signed(-RETURN_ADDRESS_BYTES).bytes(PC);
    common.bytes(DEFINE_FRAME, Register.A7.index(), RETURN_ADDRESS_BYTES, SAVED_AT | PC, 1);
    Encoder out = new Encoder().counted(padded(common));
    for (Symbol run : runs) {
      out.counted(padded(entry(run, states)));
    }
    return out.toArray();
  }

  private static Encoder entry(Symbol run, NavigableMap<Integer, Walk.State> states) {
    Encoder out = new Encoder().word(0).word(run.address()).word(run.size());
    int address = run.address();
    Walk.State before = Walk.State.CALLED;
    for (Map.Entry<Integer, Walk.State> row :
        states.subMap(address, address + run.size()).entrySet()) {
      Walk.State state = row.getValue();
      if (state.frameBytes() != before.frameBytes() || state.outermost() != before.outermost()) {
        out.bytes(ADVANCE).word(row.getKey() - address);
        out.bytes(FRAME_OFFSET).unsigned(state.frameBytes() + RETURN_ADDRESS_BYTES);
        out.bytes(state.outermost() ? new int[] {UNDEFINED, PC} : new int[] {RESTORE | PC});
        address = row.getKey();
        before = state;
      }
    }
    return out;
  }

  private static Encoder padded(Encoder entry) {
    while (entry.size() % 4 != 0) {
      entry.bytes(NOP);
    }
    return entry;
  }
}
