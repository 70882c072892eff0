package precert.compiler.prescheme.backend.allocate;

import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.select.Access;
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
    Operand right = allocator.resolve(second, size == Size.BYTE ? Register.DATA : Register.ANY);
    Condition known = fromFlags(condition, size, left, right);
    if (known == null && right.is(0) && left.isWithin(0, Integer.MAX_VALUE)) {
      known = positiveFromFlags(condition, size, left);
    }
    if (known != null) {
      return known;
    } else if (machine.holding(left) == 0 && machine.holding(right) != 0) {
      return compare(condition.mirrored(), size, right, left);
    }
    boolean signed = condition != Condition.LOWER && condition != Condition.HIGHER;
    if (right.is(0) && signed) {
      test(left, size);
      machine.flags = new Machine.Flags(left, right, size, true);
      return condition;
    } else if (size == Size.LONG
        && (machine.holding(left) & Register.DATA) != 0
        && !isFolded(right)) {
      boolean natural = left.fits(Size.WORD) && right.fits(Size.WORD);
      if (natural || (isShort(left) && isShort(right) && signed)) {
        return compare(natural ? condition.unsigned() : condition, Size.WORD, left, right);
      }
    }
    subtract(size, left, right);
    machine.flags = right.is(0) ? null : new Machine.Flags(left, right, size, true);
    return condition;
  }

  private static boolean isShort(Operand operand) {
    return operand.isWithin(Short.MIN_VALUE, Short.MAX_VALUE);
  }

  private static boolean isFolded(Operand operand) {
    return operand instanceof Value value && value.folded() != null;
  }

  private static boolean isStepped(Operand operand) {
    Access access = operand instanceof Value value ? value.folded() : null;
    return access != null && access.next() != null && access.displacement() == 0;
  }

  /** Compares two operands in just this size. */
  void subtract(Size size, Operand left, Operand right) {
    boolean betweenMemory = isStepped(left) && isStepped(right);
    boolean inMemory = isFolded(left) && right instanceof Operand.Constant && size != Size.LONG;
    if (betweenMemory || inMemory) {
      EffectiveAddress target = allocator.source(left, Register.DATA);
      EffectiveAddress source =
          right instanceof Operand.Constant it
              ? new Immediate(size == Size.BYTE ? (byte) it.word() : (short) it.word())
              : allocator.source(right, Register.DATA);
      machine.emit(new Item.Plain(Opcode.CMP, size, source, target));
    } else {
      Register register =
          allocator.inRegister(left, size == Size.LONG ? Register.ANY : Register.DATA);
      machine.emit(
          new Item.Plain(Opcode.CMP, size, allocator.source(right, size, Register.ANY), register));
    }
  }

  private void test(Operand operand, Size size) {
    if (operand instanceof Value value
        && (value.folded() != null || (machine.holding(value) == 0 && allocator.isDying(value)))) {
      machine.emit(
          new Item.Plain(Opcode.TST, size, null, allocator.source(operand, size, Register.DATA)));
      return;
    }
    boolean present =
        !(operand instanceof Value) || (machine.holding(operand) & Register.DATA) != 0;
    Register register = allocator.inRegister(operand, Register.DATA);
    if (present || size != Size.LONG) {
      machine.emit(new Item.Plain(Opcode.TST, size, null, register));
    }
  }

  private @Nullable Condition fromFlags(
      Condition condition, Size size, Operand left, Operand right) {
    Machine.Flags flags = machine.flags;
    if (flags == null
        || (right.is(0) && (condition == Condition.LOWER || condition == Condition.HIGHER))) {
      return null;
    }
    boolean straight = same(flags.left(), left) && same(flags.right(), right);
    if (!straight
        && !(flags.complete() && same(flags.left(), right) && same(flags.right(), left))) {
      return null;
    } else if (flags.size() != size) {
      Size narrower = flags.size().bytes() < size.bytes() ? flags.size() : size;
      boolean usable =
          left.fits(narrower)
              && right.fits(narrower)
              && (condition == Condition.EQUAL
                  || (!right.is(0) && flags.size() == Size.WORD && size == Size.LONG));
      return !usable ? null : straight ? condition.unsigned() : condition.unsigned().mirrored();
    } else if (flags.complete() || condition == Condition.EQUAL) {
      return straight ? condition : condition.mirrored();
    }
    return condition == Condition.LESS
        ? Condition.MINUS
        : condition == Condition.GREATER_OR_EQUAL ? Condition.PLUS : null;
  }

  /** What cannot be negative is positive unless it is 0. */
  private @Nullable Condition positiveFromFlags(Condition condition, Size size, Operand operand) {
    if ((condition != Condition.GREATER && condition != Condition.LESS_OR_EQUAL)
        || fromFlags(Condition.EQUAL, size, operand, new Operand.Constant(0)) == null) {
      return null;
    }
    return condition == Condition.GREATER ? Condition.NOT_EQUAL : Condition.EQUAL;
  }

  private static boolean same(Operand one, Operand other) {
    return one == other || (one instanceof Operand.Constant constant && other.is(constant.word()));
  }

  /** Gives the condition on which the bit is clear. The top bit of any size is its sign. */
  Condition testBit(Operation.TestBit test) {
    Operand operand = test.value();
    for (Size size : Size.values()) {
      if (test.bit() == 8 * size.bytes() - 1
          && operand instanceof Value value
          && value.mayBeNarrow()) {
        if (fromFlags(Condition.LESS, size, operand, new Operand.Constant(0)) == null) {
          test(operand, size);
        }
        return Condition.PLUS;
      }
    }
    machine.emit(
        Opcode.BTST,
        new Immediate(test.bit()),
        isFolded(operand)
            ? allocator.source(operand, Register.DATA)
            : allocator.inRegister(operand, Register.DATA));
    return Condition.EQUAL;
  }
}
