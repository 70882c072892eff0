package precert.checker.m68k;

import static precert.checker.symbolic.Value.ZERO;

import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.MachineInstruction.When;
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
      case DIVU -> divideUnsigned(a, unsignedHalf(b));
      case DIVS -> divide(a, signedHalf(b), -Short.MAX_VALUE, Short.MAX_VALUE);
      case ADD -> add(a, b);
      case SUB, CMP -> subtract(a, b);
      case NEG -> subtract(ZERO, a);
      case LSL, LSR, ASR, ROL, ROR -> shift(operation, a, b);
      case BTST -> testBit(a, b);
      default -> throw new IllegalArgumentException(operation + " computes nothing");
    };
  }

  private Outcome tested(Value result) {
    return new Outcome(result, Codes.ofComparison(algebra, size, result, ZERO));
  }

  private Outcome subtract(Value a, Value b) {
    return new Outcome(algebra.minus(a, b), Codes.ofComparison(algebra, size, a, b));
  }

  private Outcome add(Value a, Value b) {
    Value sum = algebra.combine(a, 1, b);
    Codes codes = Codes.ofResult(algebra, size, sum);
    return new Outcome(sum, codes.with(When.CS, () -> carry(a, b, sum)));
  }

  private Condition carry(Value a, Value b, Value sum) {
    return a == b
        ? Codes.hasBit(algebra, a, size.bits - 1)
        : Condition.less(algebra, unsigned(sum), unsigned(b), false);
  }

  private Outcome testBit(Value word, Value number) {
    Value bit = algebra.apply(Operator.SHIFT_LEFT, algebra.constant(1), withinSize(number));
    Value result = algebra.apply(Operator.AND, word, bit);
    return new Outcome(result, Codes.UNKNOWN.with(When.EQ, () -> Condition.isZero(result)));
  }

  private Outcome divideUnsigned(Value dividend, Value divisor) {
    world.require(Condition.between(dividend, 0, Integer.MAX_VALUE), "the dividend is below 2^31");
    return divide(dividend, divisor, 0, Size.HALF.mask);
  }

  private Outcome divide(Value dividend, Value divisor, int least, int most) {
    Value quotient = algebra.apply(Operator.QUOTIENT, dividend, divisor);
    Value remainder = algebra.apply(Operator.REMAINDER, dividend, divisor);
    world.require(Condition.isZero(divisor).not(), "the divisor is not 0");
    world.require(Condition.between(quotient, least, most), "the quotient fits in 16 bits");
    Value both = algebra.withLowPart(algebra.times(1 << 16, remainder), Size.HALF, quotient);
    return new Outcome(both, Codes.UNKNOWN);
  }

  /** The carry is the last bit that leaves the operand. */
  private Outcome shift(Operation operation, Value word, Value count) {
    Value result =
        switch (operation) {
          case LSL -> algebra.apply(Operator.SHIFT_LEFT, word, count);
          case LSR -> algebra.apply(Operator.LOGICAL_RIGHT, unsigned(word), count);
          case ASR -> algebra.apply(Operator.ARITHMETIC_RIGHT, signed(word, size), count);
          default -> rotate(word, withinSize(count), operation == Operation.ROL);
        };
    Codes codes = Codes.ofResult(algebra, size, result);
    int by = count.constant() & 63;
    if (!count.isConstant() || by == 0 || by > size.bits) {
      return new Outcome(result, codes);
    }
    int last = operation == Operation.LSL || operation == Operation.ROL ? size.bits - by : by - 1;
    return new Outcome(result, codes.with(When.CS, () -> Codes.hasBit(algebra, word, last)));
  }

  private Value rotate(Value word, Value count, boolean isLeft) {
    Value complement = algebra.minus(algebra.constant(size.bits), count);
    Value left = isLeft ? count : complement;
    if (size == Size.WORD && count.isConstant()) {
      return algebra.apply(Operator.ROTATE, word, left);
    }
    return algebra.apply(
        Operator.OR,
        algebra.apply(Operator.SHIFT_LEFT, unsigned(word), left),
        algebra.apply(Operator.LOGICAL_RIGHT, unsigned(word), isLeft ? complement : count));
  }

  private Value withinSize(Value count) {
    return algebra.apply(Operator.AND, count, size.bits - 1);
  }

  private Value unsigned(Value operand) {
    return algebra.zeroExtended(operand, size);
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
