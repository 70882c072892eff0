package precert.compiler.prescheme.pure;

import static precert.compiler.m68k.Opcode.LEA;
import static precert.compiler.m68k.Opcode.MOVE;
import static precert.compiler.m68k.Register.A7;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.EffectiveAddress.PostIncrement;
import precert.compiler.m68k.EffectiveAddress.PreDecrement;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;

/**
 * The 68000 code of one byte-code instruction, as it moves the stack. Word i from the bottom is in
 * data register i modulo 8 while it is among the top eight, and in the store otherwise.
 */
final class CachedStack {
  static final int CACHED = 8;
  static final Register UP = Register.A1;
  static final Register GROUND_UP = Register.A2;
  static final Register GROUND_SP = Register.A3;
  static final Register SCRATCH = Register.A0;

  private final ByteCode program;
  private final List<Item> items;
  private final int up;
  private int height;

  CachedStack(ByteCode program, Shape shape, List<Item> items) {
    this.program = program;
    this.items = items;
    up = shape.up();
    height = shape.height();
  }

  static Register register(int index) {
    return Register.at(index % CACHED);
  }

  /** How many words of a stack of that height are in the store. */
  static int spilled(int height) {
    return Math.max(0, height - CACHED);
  }

  /** How far above a7 the store's word lies, in bytes. */
  int offset(int index) {
    return 4 * (program.n + spilled(height) - index);
  }

  /** The register of the word that lies so many below the top. */
  Register below(int count) {
    return register(height - 1 - count);
  }

  Register top() {
    return below(0);
  }

  /** Makes room for a word, and gives the register that it belongs in. */
  Register push() {
    if (height >= CACHED) {
      emit(MOVE, register(height), new PreDecrement(A7));
    }
    return register(height++);
  }

  void pop(int count) {
    for (int i = 0; i < count; i++) {
      if (--height >= CACHED) {
        emit(MOVE, new PostIncrement(A7), register(height));
      }
    }
  }

  /** Replaces the operands by what a routine gives for them. The transfer may be a trap. */
  void call(Item transfer, List<Register> operands, int clobbers, Register result) {
    if (operands.isEmpty()) {
      push();
    }
    int first = height - Math.max(1, operands.size());
    int destroyed = clobbers;
    for (Register operand : operands) {
      destroyed |= operand.mask();
    }
    List<Register> saved = new ArrayList<>();
    for (int index = spilled(height); index < first; index++) {
      if (register(index).isIn(destroyed)) {
        emit(MOVE, register(index), new PreDecrement(A7));
        saved.add(0, register(index));
      }
    }
    pass(first, operands);
    add(transfer);
    move(result, register(first));
    for (Register register : saved) {
      emit(MOVE, new PostIncrement(A7), register);
    }
    pop(height - first - 1);
    restore(UP, up, destroyed);
    restore(GROUND_UP, program.n0, destroyed);
    restore(GROUND_SP, program.n, destroyed);
  }

  /** An operand whose target still holds a later one waits in the store. */
  private void pass(int first, List<Register> targets) {
    List<Register> waiting = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      int later = 0;
      for (int j = i + 1; j < targets.size(); j++) {
        later |= register(first + j).mask();
      }
      if (targets.get(i).isIn(later)) {
        emit(MOVE, register(first + i), new PreDecrement(A7));
        waiting.add(0, targets.get(i));
      } else {
        move(register(first + i), targets.get(i));
      }
    }
    for (Register target : waiting) {
      emit(MOVE, new PostIncrement(A7), target);
    }
  }

  private void restore(Register pointer, int index, int destroyed) {
    if (pointer.isIn(destroyed)) {
      emit(LEA, new Indirect(A7, offset(index)), pointer);
    }
  }

  void move(Register from, Register to) {
    if (from != to) {
      emit(MOVE, from, to);
    }
  }

  void emit(Opcode opcode, EffectiveAddress source, EffectiveAddress destination) {
    add(Item.Plain.of(opcode, source, destination));
  }

  void add(Item item) {
    items.add(item);
  }
}
