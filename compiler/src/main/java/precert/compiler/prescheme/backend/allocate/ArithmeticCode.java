package precert.compiler.prescheme.backend.allocate;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Value;

/** The instructions for one arithmetic operation. */
final class ArithmeticCode {
  private final Allocator allocator;
  private final Machine machine;
  private final Operation.Arithmetic operation;
  private final Value result;
  private Operand left;
  private Operand right;

  /** What the last instruction leaves in the condition codes about the result. */
  private Machine.@Nullable Flags flags;

  ArithmeticCode(Allocator allocator, Operation.Arithmetic operation) {
    this.allocator = allocator;
    this.operation = operation;
    machine = allocator.machine;
    result = operation.result();
    left = operation.commutes() ? resolve(operation.left()) : allocator.resolve(operation.left());
    right = resolve(operation.right());
  }

  /** A constant in an address register is of use only to a sum. */
  private Operand resolve(Operand operand) {
    return allocator.resolve(operand, operation.isAdditive() ? Register.ANY : Register.DATA);
  }

  void emit() {
    if (operation.commutes() && fitness(right, left) > fitness(left, right)) {
      Operand first = left;
      left = right;
      right = first;
    }
    Opcode opcode = operation.opcode();
    Register register =
        switch (opcode) {
          case ADD, SUB, AND, OR, EOR -> combine();
          case SWAP, EXT, CLR -> unary(opcode, operation.size(), left);
          case MULU, MULS, DIVU -> byHalf();
          default -> right instanceof Operand.Constant count ? shift(count.word() & 63) : shift();
        };
    allocator.releaseDying();
    machine.set(register, result);
    machine.flags = flags != null ? flags : machine.flags;
  }

  private static @Nullable Size foldedSize(Operand operand) {
    return operand instanceof Value value && value.folded() != null ? value.folded().size() : null;
  }

  /** How well the operand suits being replaced by the result. */
  private int fitness(Operand operand, Operand other) {
    Size folded = foldedSize(operand);
    if (!(operand instanceof Value) || (folded != null && folded != Size.LONG)) {
      return folded == null ? 0 : -1;
    }
    int holding =
        machine.holding(operand) & (operation.isAdditive() ? Register.ANY : Register.DATA);
    int narrow = operation.worksIn(Size.WORD, operand, other) ? 1 : 0;
    if (holding == 0 || !allocator.isDying(operand)) {
      return narrow + (holding == 0 ? 4 : 2);
    }
    return narrow + ((holding & result.home.mask()) != 0 ? 8 : 6);
  }

  private Register combine() {
    Opcode opcode = operation.opcode();
    Size folded = foldedSize(right);
    Size required = folded != null ? folded : operation.size();
    if (opcode == Opcode.SUB
        && (left.is(0) || left.is(-1))
        && required == Size.LONG
        && operation.size() == Size.LONG) {
      return unary(
          left.is(0) ? Opcode.NEG : Opcode.NOT,
          result.width() == Size.LONG ? Size.LONG : Size.WORD,
          right);
    } else if (opcode == Opcode.EOR && right.is(-1) && required == Size.LONG) {
      return unary(Opcode.NOT, Size.LONG, left);
    } else if (opcode == Opcode.ADD
        && required == Size.LONG
        && right instanceof Operand.Constant it) {
      return addConstant(it.word());
    } else if (opcode == Opcode.AND && required == Size.LONG && isMaskedIntoZeros()) {
      return maskIntoZeros();
    }
    boolean anywhere = operation.isAdditive() && required == Size.LONG;
    Register register =
        allocator.overwritable(left, result, anywhere ? Register.ANY : Register.DATA);
    boolean narrows =
        folded == null && register.isData() && operation.worksIn(Size.WORD, left, right);
    apply(narrows ? Size.WORD : required, register);
    return register;
  }

  private void apply(Size size, Register register) {
    Opcode opcode = operation.opcode();
    int allowed = operation.isAdditive() && size != Size.BYTE ? Register.ANY : Register.DATA;
    if (opcode == Opcode.ADD
        && right instanceof Operand.Constant it
        && Encoder.isQuick(-it.word())) {
      machine.emit(new Item.Plain(Opcode.SUB, size, new Immediate(-it.word()), register));
      // Where nothing overflows, comparing with the amount is comparing the result with 0.
      boolean exact =
          left.isWithin(0, Integer.MAX_VALUE)
              || result.isWithin(Integer.MIN_VALUE, (long) Integer.MAX_VALUE + it.word());
      noteFlags(register, size, size == Size.LONG && exact);
      return;
    } else if (operation.isAdditive()
        && right instanceof Operand.Constant it
        && Encoder.isQuick(it.word())) {
      machine.emit(new Item.Plain(opcode, size, new Immediate(it.word()), register));
    } else {
      EffectiveAddress source =
          opcode == Opcode.EOR && right instanceof Value
              ? allocator.inRegister(right, Register.DATA)
              : allocator.source(right, size, allowed);
      machine.emit(new Item.Plain(opcode, size, source, register));
    }
    // The checker takes a subtraction for a comparison, which on halves is not PAL's test for 0.
    if (opcode != Opcode.SUB || size == Size.LONG) {
      noteFlags(register, size, !operation.isAdditive());
    }
  }

  private void noteFlags(Register register, Size size, boolean complete) {
    flags = register.isData() ? Machine.Flags.of(result, size, complete) : null;
  }

  private Register addConstant(int addend) {
    int bases = machine.holding(left) & Register.ADDRESS;
    int home = result.home.mask() & Register.ADDRESS & allocator.free();
    if (bases != 0 && home != 0 && addend != 0 && Encoder.isShort(addend)) {
      Register target = allocator.lock(Register.firstOf(home));
      machine.emit(Opcode.LEA, new Indirect(Register.firstOf(bases), addend), target);
      return target;
    }
    // moveq and an addition take less time than a copy and an addition of an immediate.
    if (!allocator.isDying(left)
        && machine.holding(left) != 0
        && Encoder.isByte(addend)
        && Math.abs(addend) > 8
        && (result.home.mask() & Register.DATA) != 0) {
      Register source = allocator.inRegister(left, Register.ANY);
      Register target = allocator.allocate(result, Register.DATA);
      Size size = operation.worksIn(Size.WORD, right, left) ? Size.WORD : Size.LONG;
      allocator.load(right, target);
      machine.emit(new Item.Plain(Opcode.ADD, size, source, target));
      noteFlags(target, size, false);
      return target;
    }
    Register register = allocator.overwritable(left, result, Register.ANY);
    if (register.isData() && addend != 0) {
      apply(operation.worksIn(Size.WORD, left, right) ? Size.WORD : Size.LONG, register);
    } else if (addend != 0) {
      machine.addConstant(register, addend);
    }
    return register;
  }

  private Register unary(Opcode opcode, Size size, Operand operand) {
    Register register = allocator.overwritable(operand, result, Register.DATA);
    machine.emit(new Item.Plain(opcode, size, null, register));
    return register;
  }

  private boolean isMaskedIntoZeros() {
    Operand mask = operation.right() instanceof Value value ? value.constant() : right;
    boolean inPlace =
        allocator.isDying(left)
            && (right instanceof Value || operation.worksIn(Size.WORD, left, right));
    return mask != null
        && (mask.is(0xFF)
            || (result.mayBeNarrow()
                && (mask.isWithin(0, Byte.MAX_VALUE) || mask.is(0xFFFF) || isWideMask(mask))))
        && left instanceof Value
        && left == operation.left()
        && foldedSize(left) == null
        // The checker finds the low half of such a word by a subtraction, but not after a move.
        && !left.isWithin(~0xFFFF, -1)
        && !inPlace;
  }

  /** Loading it and masking 16 bits is quicker than copying the operand and masking 32. */
  private boolean isWideMask(Operand mask) {
    return mask.isWithin(0, Short.MAX_VALUE)
        && right instanceof Operand.Constant
        && !allocator.isDying(left)
        && !operation.worksIn(Size.WORD, left, right);
  }

  /** Starts from a register that is clear above the mask. */
  private Register maskIntoZeros() {
    int mask =
        ((Operand.Constant)
                Objects.requireNonNull(
                    operation.right() instanceof Value value ? value.constant() : right))
            .word();
    Size size = mask == 0xFF ? Size.BYTE : Size.WORD;
    Register from = allocator.inRegister(left, mask == 0xFFFF ? Register.ANY : Register.DATA);
    Register register = allocator.allocate(result, Register.DATA);
    boolean whole = mask == size.mask();
    machine.emit(Opcode.MOVE, new Immediate(whole ? 0 : mask), register);
    machine.emit(new Item.Plain(whole ? Opcode.MOVE : Opcode.AND, size, from, register));
    noteFlags(register, size, true);
    return register;
  }

  private Register byHalf() {
    Register register = allocator.overwritable(left, result, Register.DATA);
    machine.emit(
        new Item.Plain(
            operation.opcode(),
            Size.WORD,
            allocator.source(right, Size.WORD, Register.DATA),
            register));
    return register;
  }

  private Register shift() {
    Register register = allocator.overwritable(left, result, Register.DATA);
    machine.emit(operation.opcode(), allocator.inRegister(right, Register.DATA), register);
    return register;
  }

  private Register shift(int count) {
    Opcode opcode = operation.opcode();
    Size size = operation.size();
    Register register = allocator.overwritable(left, result, Register.DATA);
    int rest = count;
    if (opcode == Opcode.ASR && count >= 16) {
      machine.emit(Item.Plain.of(Opcode.SWAP, register));
      machine.emit(Item.Plain.of(Opcode.EXT, register));
      rest -= 16;
    }
    if (opcode == Opcode.LSL && rest <= (size == Size.LONG ? 1 : 2)) {
      for (; rest > 0; rest--) {
        machine.emit(new Item.Plain(Opcode.ADD, size, register, register));
      }
    } else if (rest > 8 && (allocator.free() & Register.DATA) != 0) {
      Register counter = allocator.inRegister(new Operand.Constant(rest), Register.DATA);
      machine.emit(new Item.Plain(opcode, size, counter, register));
    } else {
      for (; rest > 0; rest -= 8) {
        machine.emit(new Item.Plain(opcode, size, new Immediate(Math.min(rest, 8)), register));
      }
    }
    if (count > 0) {
      noteFlags(register, size, false);
    }
    return register;
  }
}
