package precert.compiler.prescheme.backend.allocate;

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

  ArithmeticCode(Allocator allocator, Operation.Arithmetic operation) {
    this.allocator = allocator;
    this.operation = operation;
    machine = allocator.machine;
    result = operation.result();
    left = allocator.resolve(operation.left());
    right = allocator.resolve(operation.right());
  }

  void emit() {
    if (operation.commutes() && fitness(right) > fitness(left)) {
      Operand first = left;
      left = right;
      right = first;
    }
    Opcode opcode = operation.opcode();
    Register register =
        switch (opcode) {
          case ADD ->
              right instanceof Operand.Constant constant
                  ? addConstant(constant.word())
                  : combine(Register.ANY, Register.ANY);
          case SUB ->
              left.is(0) || left.is(-1)
                  ? unary(left.is(0) ? Opcode.NEG : Opcode.NOT, right)
                  : combine(Register.ANY, Register.ANY);
          case AND ->
              right.is(255) && !(left instanceof Value value && value.folded() != null)
                  ? lowByte()
                  : combine(Register.DATA, Register.DATA);
          case OR -> combine(Register.DATA, Register.DATA);
          default ->
              opcode != Opcode.EOR && right instanceof Operand.Constant count
                  ? shift(count.word() & 63)
                  : betweenRegisters();
        };
    allocator.releaseDying();
    machine.set(register, result);
    if (register.isData()
        && operation.size() == Size.LONG
        && !(opcode == Opcode.AND && right.is(255))) {
      boolean logical = opcode == Opcode.AND || opcode == Opcode.OR || opcode == Opcode.EOR;
      boolean arithmetic = operation.isAdditive() && !right.is(0);
      machine.flags =
          logical || arithmetic
              ? new Machine.Flags(result, new Operand.Constant(0), logical)
              : null;
    }
  }

  /** How well the operand suits being replaced by the result. */
  private int fitness(Operand operand) {
    if (!(operand instanceof Value)) {
      return 0;
    }
    int holding =
        machine.holding(operand) & (operation.isAdditive() ? Register.ANY : Register.DATA);
    if (holding == 0 || !allocator.isDying(operand)) {
      return holding == 0 ? 2 : 1;
    }
    return (holding & result.home.mask()) != 0 ? 4 : 3;
  }

  private Register combine(int targets, int sources) {
    Register register = allocator.overwritable(left, result, targets);
    machine.emit(operation.opcode(), allocator.source(right, sources), register);
    return register;
  }

  private Register addConstant(int addend) {
    int bases = machine.holding(left) & Register.ADDRESS;
    Register register;
    int home = result.home.mask() & Register.ADDRESS & allocator.free();
    if (bases != 0 && home != 0 && addend != 0 && Encoder.isShort(addend)) {
      Register target = allocator.lock(Register.firstOf(home));
      machine.emit(Opcode.LEA, new Indirect(Register.firstOf(bases), addend), target);
      return target;
    }
    register = allocator.overwritable(left, result, Register.ANY);
    if (register.isData() && !Encoder.isQuick(Math.abs(addend)) && addend != 0) {
      machine.emit(Opcode.ADD, allocator.source(right, Register.ANY), register);
    } else if (addend != 0) {
      machine.addConstant(register, addend);
    }
    return register;
  }

  private Register unary(Opcode opcode, Operand operand) {
    Register register = allocator.overwritable(operand, result, Register.DATA);
    machine.emit(Item.Plain.of(opcode, register));
    return register;
  }

  private Register lowByte() {
    Register from = allocator.inRegister(left, Register.DATA);
    Register register = allocator.allocate(result, Register.DATA);
    allocator.load(Size.BYTE, from, register);
    return register;
  }

  /** For the instructions whose source cannot be in memory. */
  private Register betweenRegisters() {
    Register register = allocator.overwritable(left, result, Register.DATA);
    EffectiveAddress source =
        operation.size() == Size.BYTE
            ? allocator.narrowSource(right, Size.BYTE)
            : right instanceof Value
                ? allocator.inRegister(right, Register.DATA)
                : allocator.source(right, Register.DATA);
    machine.emit(new Item.Plain(operation.opcode(), operation.size(), source, register));
    return register;
  }

  private Register shift(int count) {
    Opcode opcode = operation.opcode();
    Register register = allocator.overwritable(left, result, Register.DATA);
    int rest = count;
    if (count >= 16 && count < 32) {
      Item.Plain swap = Item.Plain.of(Opcode.SWAP, register);
      Item.Plain clear = new Item.Plain(Opcode.CLR, Size.WORD, null, register);
      machine.emit(opcode == Opcode.LSR ? clear : swap);
      machine.emit(
          opcode == Opcode.LSR
              ? swap
              : opcode == Opcode.LSL ? clear : Item.Plain.of(Opcode.EXT, register));
      rest -= 16;
    }
    if (opcode == Opcode.LSL && rest == 1) {
      machine.emit(Opcode.ADD, register, register);
    } else if (rest > 8 && (allocator.free() & Register.DATA) != 0) {
      machine.emit(
          opcode, allocator.inRegister(new Operand.Constant(rest), Register.DATA), register);
    } else {
      for (; rest > 0; rest -= 8) {
        machine.emit(opcode, new Immediate(Math.min(rest, 8)), register);
      }
    }
    return register;
  }
}
