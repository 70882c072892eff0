package precert.checker.m68k;

import static precert.checker.symbolic.Value.ZERO;

import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;

/**
 * What operations of one size give. Only so many low bits of an operand or a result have meaning.
 * The first operand is the destination's old value.
 */
record Alu(Algebra algebra, Size size, Processor.World world) {
  /** A result, and the condition codes that go with it. */
  record Outcome(Value result, Codes codes) {}

  Outcome operate(Operation operation, Value a, Value b) {
    return switch (operation) {
      case MOVE -> tested(b);
      case CLR -> tested(ZERO);
      case TST -> tested(a);
      case NOT -> tested(algebra.minus(algebra.constant(-1), a));
      case AND -> tested(algebra.apply(Operator.AND, a, b));
      case OR -> tested(algebra.apply(Operator.OR, a, b));
      case EOR -> tested(algebra.apply(Operator.XOR, a, b));
      case SWAP -> tested(algebra.apply(Operator.ROTATE, a, 16));
      case EXT -> tested(signed(a, size == Size.WORD ? Size.HALF : Size.BYTE));
      case MULU -> tested(algebra.apply(Operator.MULTIPLY, unsignedHalf(a), unsignedHalf(b)));
      case MULS -> tested(algebra.apply(Operator.MULTIPLY, signedHalf(a), signedHalf(b)));
      case DIVU -> divide(a, unsignedHalf(b));
      case ADD -> computed(algebra.combine(a, 1, b));
      case SUB, CMP -> subtract(a, b);
      case NEG -> subtract(ZERO, a);
      case LSL -> computed(algebra.apply(Operator.SHIFT_LEFT, a, b));
      case LSR -> computed(algebra.apply(Operator.LOGICAL_RIGHT, algebra.zeroExtended(a, size), b));
      case ASR -> computed(algebra.apply(Operator.ARITHMETIC_RIGHT, signed(a, size), b));
      case ROL -> computed(rotate(a, b, true));
      case ROR -> computed(rotate(a, b, false));
      case BTST -> new Outcome(a, Codes.ofBit(algebra, a, b.constant() % size.bits));
      default -> throw new IllegalArgumentException(operation + " computes nothing");
    };
  }

  private Outcome tested(Value result) {
    return new Outcome(result, Codes.ofComparison(algebra, size, result, ZERO));
  }

  private Outcome subtract(Value a, Value b) {
    return new Outcome(algebra.minus(a, b), Codes.ofComparison(algebra, size, a, b));
  }

  private Outcome computed(Value result) {
    return new Outcome(result, Codes.ofResult(algebra, size, result));
  }

  private Outcome divide(Value dividend, Value divisor) {
    Value quotient = algebra.apply(Operator.QUOTIENT, dividend, divisor);
    Value remainder = algebra.apply(Operator.REMAINDER, dividend, divisor);
    world.require(Condition.between(dividend, 0, Integer.MAX_VALUE), "the dividend is below 2^31");
    world.require(Condition.isZero(divisor).not(), "the divisor is not 0");
    world.require(Condition.between(quotient, 0, Size.HALF.mask), "the quotient fits in 16 bits");
    Value both = algebra.withLowPart(algebra.times(1 << 16, remainder), Size.HALF, quotient);
    return new Outcome(both, Codes.UNKNOWN);
  }

  /** By a count that is not known, it is the two shifts that a program would write. */
  private Value rotate(Value operand, Value count, boolean leftward) {
    if (!leftward && (count.isConstant() || size != Size.WORD)) {
      return rotate(operand, algebra.times(-1, count), true);
    } else if (count.isConstant() && size == Size.WORD) {
      return algebra.apply(Operator.ROTATE, operand, count);
    }
    Value part = algebra.zeroExtended(operand, size);
    Value onward = algebra.apply(Operator.AND, count, size.bits - 1);
    Value back = algebra.minus(algebra.constant(size.bits), onward);
    return algebra.apply(
        Operator.OR,
        algebra.apply(Operator.SHIFT_LEFT, part, leftward ? onward : back),
        algebra.apply(Operator.LOGICAL_RIGHT, part, leftward ? back : onward));
  }

  private Value unsignedHalf(Value word) {
    return algebra.zeroExtended(algebra.lowPart(word, Size.HALF), Size.HALF);
  }

  private Value signedHalf(Value word) {
    return signed(word, Size.HALF);
  }

  private Value signed(Value word, Size part) {
    return algebra.signExtended(algebra.lowPart(word, part), part);
  }
}
