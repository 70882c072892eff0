package precert.compiler.prescheme.pure;

import static precert.compiler.m68k.Opcode.ADD;
import static precert.compiler.m68k.Opcode.AND;
import static precert.compiler.m68k.Opcode.ASR;
import static precert.compiler.m68k.Opcode.CMP;
import static precert.compiler.m68k.Opcode.EOR;
import static precert.compiler.m68k.Opcode.LSL;
import static precert.compiler.m68k.Opcode.LSR;
import static precert.compiler.m68k.Opcode.MOVE;
import static precert.compiler.m68k.Opcode.OR;
import static precert.compiler.m68k.Opcode.SUB;
import static precert.compiler.m68k.Opcode.TRAP;
import static precert.compiler.m68k.Register.A0;
import static precert.compiler.m68k.Register.A1;
import static precert.compiler.m68k.Register.D0;
import static precert.compiler.m68k.Register.D1;
import static precert.compiler.m68k.Register.D2;
import static precert.compiler.m68k.Register.D3;
import static precert.compiler.prescheme.pure.CachedStack.SCRATCH;

import java.util.List;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indexed;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.term.Primitive;

/** The 68000 code of {@code prim-apply}. The result takes the place of the first operand. */
record PrimitiveCode(CachedStack stack, Library library) {
  private static final int MULTIPLY_CLOBBERS = D0.mask() | D1.mask() | D2.mask() | A0.mask();

  void apply(Operand.Operator operator, boolean ignored) {
    if (operator instanceof Operand.Builtin builtin) {
      primitive(builtin.primitive(), ignored);
    } else if (operator instanceof Operand.Standard standard) {
      Library.Linkage linkage = library.linkage(standard);
      stack.call(new Item.Subroutine(linkage.label()), linkage.operands(), linkage.clobbers(), D0);
    } else {
      stack.emit(MOVE, new Immediate(0), stack.top());
    }
    stack.pop(ignored ? 1 : 0);
  }

  void exit(Register status) {
    stack.move(status, D1);
    stack.emit(MOVE, new Immediate(1), D0);
    stack.add(Item.Plain.of(TRAP));
    stack.add(new Item.End());
  }

  private void primitive(Primitive primitive, boolean ignored) {
    switch (primitive) {
      case ADD -> binary(ADD);
      case SUBTRACT -> binary(SUB);
      case AND -> binary(AND);
      case IOR -> binary(OR);
      case XOR -> binary(EOR);
      case SHIFT_LEFT -> binary(LSL);
      case ARITHMETIC_SHIFT_RIGHT -> binary(ASR);
      case LOGICAL_SHIFT_RIGHT -> binary(LSR);
      case MULTIPLY -> runtime(library.memory.multiply(), MULTIPLY_CLOBBERS, D0);
      case QUOTIENT -> runtime(library.memory.divide(), MULTIPLY_CLOBBERS | A1.mask(), D0);
      case REMAINDER -> runtime(library.memory.divide(), MULTIPLY_CLOBBERS | A1.mask(), D1);
      case LESS -> compare(Condition.LESS);
      case LESS_OR_EQUAL -> compare(Condition.LESS_OR_EQUAL);
      case EQUAL, EQ -> compare(Condition.EQUAL);
      case GREATER_OR_EQUAL -> compare(Condition.GREATER_OR_EQUAL);
      case GREATER -> compare(Condition.GREATER);
      case ADDR_LESS -> compare(Condition.LOWER);
      case ADDR_PLUS -> {
        stack.emit(LSL, new Immediate(2), stack.top());
        binary(ADD);
      }
      case VECTOR_REF -> load(Size.LONG);
      case VECTOR_HALF_REF -> load(Size.WORD);
      case VECTOR_BYTE_REF -> load(Size.BYTE);
      case VECTOR_SET -> store(Size.LONG, ignored);
      case VECTOR_HALF_SET -> store(Size.WORD, ignored);
      case VECTOR_BYTE_SET -> store(Size.BYTE, ignored);
      case HEAP -> stack.emit(MOVE, library.memory.immediate(library.memory.heap()), stack.push());
      case HEAP_END ->
          stack.emit(MOVE, library.memory.immediate(library.memory.heapEnd()), stack.push());
      case SYSCALL -> stack.call(Item.Plain.of(TRAP), List.of(D0, D1, D2, D3), D0.mask(), D0);
      case EXIT -> exit(stack.top());
      case INTEGER_TO_CHAR, CHAR_TO_INTEGER, INTEGER_TO_ADDR, ADDR_TO_INTEGER -> {}
      case INTEGER_TO_PORT, PORT_TO_INTEGER, ADDR_TO_STRING, STRING_TO_ADDR -> {}
      case TO_POINTER, ADDRESS, FIELD -> {}
      default -> throw new IllegalStateException(primitive + " is not Pure");
    }
  }

  private void binary(Opcode opcode) {
    stack.emit(opcode, stack.top(), stack.below(1));
    stack.pop(1);
  }

  private void runtime(Label routine, int clobbers, Register result) {
    stack.call(new Item.Subroutine(routine), List.of(D0, D1), clobbers, result);
  }

  private void compare(Condition condition) {
    Label done = new Label();
    stack.emit(MOVE, stack.below(1), SCRATCH);
    stack.emit(MOVE, new Immediate(1), stack.below(1));
    stack.emit(CMP, stack.top(), SCRATCH);
    stack.add(new Item.Branch(condition, done));
    stack.emit(MOVE, new Immediate(0), stack.below(1));
    stack.add(new Item.Mark(done));
    stack.pop(1);
  }

  private void load(Size size) {
    EffectiveAddress element = element(stack.below(1), stack.top(), size);
    if (size != Size.LONG) {
      stack.emit(MOVE, new Immediate(0), stack.below(1));
    }
    stack.add(new Item.Plain(MOVE, size, element, stack.below(1)));
    stack.pop(1);
  }

  private void store(Size size, boolean ignored) {
    EffectiveAddress element = element(stack.below(2), stack.below(1), size);
    stack.add(new Item.Plain(MOVE, size, stack.top(), element));
    if (!ignored) {
      stack.emit(MOVE, new Immediate(0), stack.below(2));
    }
    stack.pop(2);
  }

  private EffectiveAddress element(Register vector, Register index, Size size) {
    stack.emit(MOVE, vector, SCRATCH);
    if (size != Size.BYTE) {
      stack.emit(LSL, new Immediate(size == Size.LONG ? 2 : 1), index);
    }
    return new Indexed(SCRATCH, index, 0);
  }
}
