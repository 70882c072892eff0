package precert.emulator;

import org.jspecify.annotations.Nullable;

/** Finds the instruction at an address, decoding it only the first time. */
final class CodeCache {
  private final Memory memory;

  /** The page that holds the program counter: its address, and its instructions by word. */
  private int base;

  private @Nullable Instruction[] decoded = new Instruction[0];

  CodeCache(Memory memory) {
    this.memory = memory;
  }

  Instruction at(int address) {
    // Rotating makes an odd offset negative, so one range test covers it too.
    int slot = Integer.rotateRight(address - base, 1);
    Instruction known = slot >= 0 && slot < decoded.length ? decoded[slot] : null;
    return known != null ? known : find(address);
  }

  private Instruction find(int address) {
    if (!memory.isCanonical(address)) {
      return Decoder.decode(memory, address);
    }
    decoded = memory.codePage(address).decoded();
    base = address & -Page.SIZE;
    int offset = address - base;
    Instruction instruction = decoded[offset / 2];
    if (instruction == null) {
      instruction = Decoder.decode(memory, address);
      // A store forgets the instructions of its own page only.
      if (offset + instruction.length() <= Page.SIZE) {
        decoded[offset / 2] = instruction;
      }
    }
    return instruction;
  }
}
