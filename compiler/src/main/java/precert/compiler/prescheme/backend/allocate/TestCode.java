package precert.compiler.prescheme.backend.allocate;

import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Value;

/** The instructions that set the condition codes for a branch. */
final class TestCode {
  private final Allocator allocator;
  private final Machine machine;

  TestCode(Allocator allocator) {
    this.allocator = allocator;
    machine = allocator.machine;
  }

  /** Gives the condition on which to branch. */
  Condition compare(Condition condition, Size size, Operand first, Operand second) {
    Operand left = allocator.resolve(first);
    Operand right = allocator.resolve(second);
    if (size == Size.BYTE) {
      compareBytes(condition, left, right);
      return condition;
    }
    Condition known = fromFlags(condition, left, right);
    if (known != null) {
      return known;
    } else if (machine.holding(left) == 0 && machine.holding(right) != 0) {
      return compare(condition.mirrored(), size, right, left);
    }
    boolean signed = condition != Condition.LOWER && condition != Condition.HIGHER;
    boolean inMemory =
        left instanceof Value value
            && (value.folded() != null
                || (machine.holding(value) == 0 && allocator.isDying(value)));
    if (right.is(0) && signed && inMemory) {
      machine.emit(Item.Plain.of(Opcode.TST, allocator.source(left, Register.DATA)));
    } else if (right.is(0) && signed) {
      testRegister(left);
    } else {
      Register register = allocator.inRegister(left, Register.ANY);
      machine.emit(Opcode.CMP, allocator.source(right, Register.ANY), register);
    }
    machine.flags = signed || !right.is(0) ? new Machine.Flags(left, right, true) : null;
    return condition;
  }

  private void testRegister(Operand operand) {
    boolean present =
        !(operand instanceof Value) || (machine.holding(operand) & Register.DATA) != 0;
    Register register = allocator.inRegister(operand, Register.DATA);
    if (present) {
      machine.emit(Item.Plain.of(Opcode.TST, register));
    }
  }

  private @Nullable Condition fromFlags(Condition condition, Operand left, Operand right) {
    Machine.Flags flags = machine.flags;
    if (flags == null
        || (right.is(0) && (condition == Condition.LOWER || condition == Condition.HIGHER))) {
      return null;
    } else if (flags.complete() && same(flags.left(), right) && same(flags.right(), left)) {
      return condition.mirrored();
    } else if (!same(flags.left(), left) || !same(flags.right(), right)) {
      return null;
    } else if (flags.complete() || condition == Condition.EQUAL) {
      return condition;
    }
    return condition == Condition.LESS
        ? Condition.MINUS
        : condition == Condition.GREATER_OR_EQUAL ? Condition.PLUS : null;
  }

  private static boolean same(Operand one, Operand other) {
    return one == other || (one instanceof Operand.Constant constant && other.is(constant.word()));
  }

  private void compareBytes(Condition condition, Operand left, Operand right) {
    if (!(right instanceof Operand.Constant constant) || !(left instanceof Value)) {
      Register register = allocator.inRegister(left, Register.DATA);
      machine.emit(
          new Item.Plain(
              Opcode.CMP, Size.BYTE, allocator.narrowSource(right, Size.BYTE), register));
    } else if (constant.word() == 0 && condition == Condition.EQUAL) {
      machine.emit(
          new Item.Plain(Opcode.TST, Size.BYTE, null, allocator.narrowSource(left, Size.BYTE)));
    } else {
      machine.emit(
          new Item.Plain(
              Opcode.CMP,
              Size.BYTE,
              new Immediate((byte) constant.word()),
              allocator.narrowSource(left, Size.BYTE)));
    }
  }

  void testBit(Operation.TestBit test) {
    machine.emit(
        Opcode.BTST, new Immediate(test.bit()), allocator.inRegister(test.value(), Register.DATA));
  }
}
