package precert.compiler.prescheme.backend.select;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.region.Algebra;
import precert.compiler.prescheme.backend.region.Atom;
import precert.compiler.prescheme.backend.region.Operator;
import precert.compiler.prescheme.backend.region.Range;
import precert.compiler.prescheme.backend.region.Term;

/** Chooses the operations for a product, a quotient, a shift or a bitwise operator. */
final class Operators {
  /** Beyond this the runtime's multiply is faster. */
  private static final int MAX_SHIFT_AND_ADD = 260;

  /** What {@code mulu} takes for a constant, beside 2 for each bit that is set. */
  private static final int MULTIPLY_CYCLES = 40;

  private static final Set<Operator> OPPOSITE_SHIFTS =
      EnumSet.of(Operator.SHIFT_LEFT, Operator.SHIFT_RIGHT_LOGICAL);

  private static final Operand NOTHING = new Operand.Constant(0);

  private final Evaluator evaluator;
  private final Algebra algebra;

  Operators(Evaluator evaluator, Algebra algebra) {
    this.evaluator = evaluator;
    this.algebra = algebra;
  }

  Value apply(Atom.Application it) {
    return switch (it.operator) {
      case SUM -> binary(Opcode.ADD, it);
      case PRODUCT ->
          it.right.isConstant()
              ? multiply(evaluator.value(it.left), it.right.constant)
              : product(it);
      case QUOTIENT, REMAINDER -> divide(it);
      case AND -> and(it);
      case OR -> either(Opcode.OR, it);
      case XOR -> either(Opcode.EOR, it);
      case SHIFT_LEFT -> shift(Opcode.LSL, it);
      case SHIFT_RIGHT -> shiftRight(it);
      case SHIFT_RIGHT_LOGICAL -> shift(Opcode.LSR, it);
    };
  }

  private Value binary(Opcode opcode, Atom.Application it) {
    return evaluator.arithmetic(opcode, evaluator.operand(it.left), evaluator.operand(it.right));
  }

  private Value byConstant(Opcode opcode, Operand operand, int constant) {
    return evaluator.arithmetic(opcode, operand, new Operand.Constant(constant));
  }

  private Value sized(Opcode opcode, Size size, Operand left, Operand right) {
    Value result = evaluator.fresh();
    evaluator.emit(new Operation.Arithmetic(opcode, size, result, left, right));
    return result;
  }

  private static boolean isShort(Range range) {
    return range.isWithin(Short.MIN_VALUE, Short.MAX_VALUE);
  }

  /** The instruction that multiplies such numbers, if there is one. */
  private static @Nullable Opcode multiplier(Range one, Range other) {
    if (one.fits(Size.WORD) && other.fits(Size.WORD)) {
      return Opcode.MULU;
    }
    return isShort(one) && isShort(other) ? Opcode.MULS : null;
  }

  private Value product(Atom.Application it) {
    Opcode opcode = multiplier(evaluator.range(it.left), evaluator.range(it.right));
    return opcode != null
        ? binary(opcode, it)
        : multiplyAtRunTime(evaluator.operand(it.left), evaluator.operand(it.right));
  }

  Value multiply(Value value, int factor) {
    long magnitude = Math.abs((long) factor);
    ShiftAndAdd plan = new ShiftAndAdd(magnitude);
    int cycles = plan.cycles();
    Opcode opcode = multiplier(value.range, Range.of(factor, factor));
    boolean staysSmall = value.range.times(factor).fits(Size.WORD);
    if (opcode != null
        && Long.bitCount(magnitude) > 1
        && cycles * (staysSmall ? 0.7 : 1) > MULTIPLY_CYCLES + 2 * Long.bitCount(magnitude)) {
      return byConstant(opcode, value, factor);
    } else if (cycles > MAX_SHIFT_AND_ADD) {
      return multiplyAtRunTime(value, new Operand.Constant(factor));
    }
    Value product = value;
    int soFar = 1;
    for (ShiftAndAdd.Stage stage : plan.stages()) {
      Value addend = stage.isFactor() ? product : value;
      int multiple = stage.isFactor() ? soFar : 1;
      product = byConstant(Opcode.LSL, product, stage.shift());
      product.isPartialProduct = stage.sign() != 0;
      soFar <<= stage.shift();
      product.range = value.range.times(soFar);
      if (stage.sign() != 0) {
        product = evaluator.arithmetic(stage.sign() > 0 ? Opcode.ADD : Opcode.SUB, product, addend);
        soFar += stage.sign() * multiple;
        product.range = value.range.times(soFar);
      }
    }
    return factor < 0 ? evaluator.arithmetic(Opcode.SUB, NOTHING, product) : product;
  }

  private Value multiplyAtRunTime(Operand left, Operand right) {
    Value product = evaluator.fresh();
    evaluator.emit(
        new Operation.Call(new Callee.Multiply(), List.of(left, right), List.of(product)));
    return product;
  }

  private Value shift(Opcode opcode, Atom.Application it) {
    return it.right.isConstant()
        ? byConstant(opcode, evaluator.operand(it.left), it.right.constant)
        : binary(opcode, it);
  }

  /** A shift up and down again by 16 or 24 extends a sign. */
  private Value shiftRight(Atom.Application it) {
    int count = it.right.constant;
    Term low = it.right.is(16) || it.right.is(24) ? it.left.exactlyShiftedRight(count) : null;
    if (low == null
        || evaluator.isPlain
        || Math.abs(low.commonFactor()) != 1
        || evaluator.range(low).isWithin(~Size.WORD.mask(), -1)) {
      return shift(Opcode.ASR, it);
    }
    Operand operand = evaluator.operand(low);
    return sized(
        Opcode.EXT,
        Size.LONG,
        count == 16 ? operand : sized(Opcode.EXT, Size.WORD, operand, NOTHING),
        NOTHING);
  }

  private Value either(Opcode opcode, Atom.Application it) {
    Value rotated = rotation(it, Size.LONG);
    if (rotated == null && opcode == Opcode.OR && !evaluator.isPlain) {
      rotated = rotationByVariable(it);
    }
    return rotated != null ? rotated : binary(opcode, it);
  }

  /** Rotates, if the operands are one word shifted each way, by less than 32 and by the rest. */
  private @Nullable Value rotationByVariable(Atom.Application it) {
    if (!(it.left.asAtom() instanceof Atom.Application one
        && it.right.asAtom() instanceof Atom.Application other
        && EnumSet.of(one.operator, other.operator).equals(OPPOSITE_SHIFTS)
        && one.left.equals(other.left)
        && one.right.plus(other.right).is(Integer.SIZE))) {
      return null;
    }
    for (Atom.Application shift : List.of(one, other)) {
      if (evaluator.range(shift.right).isWithin(0, Integer.SIZE - 1)) {
        return binary(shift.operator == Operator.SHIFT_LEFT ? Opcode.ROL : Opcode.ROR, shift);
      }
    }
    return null;
  }

  private Value and(Atom.Application it) {
    Value rotated =
        it.right.is(Size.WORD.mask()) && it.left.asAtom() instanceof Atom.Application inner
            ? rotation(inner, Size.WORD)
            : null;
    return rotated != null ? rotated : binary(Opcode.AND, it);
  }

  /** Rotates, if the operands are one word shifted each way by counts that add up to a size. */
  private @Nullable Value rotation(Atom.Application it, Size size) {
    for (Term down : List.of(it.left, it.right)) {
      if ((it.operator == Operator.OR || it.operator == Operator.XOR)
          && down.asAtom() instanceof Atom.Application shift
          && shift.operator == Operator.SHIFT_RIGHT_LOGICAL
          && shift.right.isConstant()
          && !evaluator.isPlain
          && evaluator.range(shift.left).fits(size)) {
        int right = shift.right.constant;
        int left = 8 * size.bytes() - right;
        if (left > 0
            && shift.left.times(1 << left).equals(down.equals(it.left) ? it.right : it.left)) {
          boolean leftward = size == Size.LONG || left <= right;
          return sized(
              leftward ? Opcode.ROL : Opcode.ROR,
              size,
              evaluator.operand(shift.left),
              new Operand.Constant(leftward ? left : right));
        }
      }
    }
    return null;
  }

  /** If only a test shows that such a shift is not negative, the checker may not keep that. */
  private boolean isSignedField(Term term) {
    return term.asAtom() instanceof Atom.Application it
        && it.operator == Operator.SHIFT_RIGHT
        && !evaluator.range(it.left).isNatural();
  }

  /** The checker keeps no bound on a sum whose coefficients are all even, once multiplied out. */
  private static boolean isEven(Term term) {
    return term.commonFactor() % 2 == 0
        || (term.length() == 1
            && term.atom(0) instanceof Atom.Application it
            && it.operator == Operator.PRODUCT
            && (isEven(it.left) || (!it.right.isConstant() && isEven(it.right))));
  }

  /** The checker may find two loads to be one, and their sum even. */
  private static boolean addsLoads(Term term) {
    return IntStream.range(0, term.length())
            .filter(i -> term.atom(i) instanceof Atom.Result)
            .count()
        > 1;
  }

  /** Whether the checker keeps the term in one form, whatever a test shows of its range. */
  private static boolean hasNoFields(Term term, int depth) {
    for (int i = 0; i < term.length(); i++) {
      if (term.atom(i) instanceof Atom.Application it && !it.operator.divides()) {
        boolean combines = it.operator == Operator.PRODUCT || it.operator == Operator.OR;
        if (!combines
            || depth == 0
            || !hasNoFields(it.left, depth - 1)
            || !hasNoFields(it.right, depth - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** One division gives both the quotient and the remainder. */
  private Value divide(Atom.Application it) {
    Range dividend = evaluator.range(it.left);
    Range divisor = evaluator.range(it.right);
    List<Value> results;
    if (dividend.isNatural()
        && it.right.isConstant()
        && it.right.constant > 0
        && Integer.bitCount(it.right.constant) == 1) {
      Operand operand = evaluator.operand(it.left);
      int power = it.right.constant;
      results =
          List.of(
              byConstant(Opcode.LSR, operand, Integer.numberOfTrailingZeros(power)),
              byConstant(Opcode.AND, operand, power - 1));
    } else if (divisor.isWithin(1, Size.WORD.mask())
        && dividend.isNatural()
        && !isSignedField(it.left)
        && dividend.high() < divisor.low() << 16) {
      Value both = binary(Opcode.DIVU, it);
      results =
          List.of(byConstant(Opcode.AND, both, Size.WORD.mask()), byConstant(Opcode.LSR, both, 16));
    } else {
      results = List.of(evaluator.fresh(), evaluator.fresh());
      results.get(0).mayBeShortQuotient =
          !isEven(it.left) && hasNoFields(it.left, 2) && !addsLoads(it.left);
      evaluator.emit(
          new Operation.Call(
              new Callee.Divide(), evaluator.operands(List.of(it.left, it.right)), results));
    }
    boolean quotient = it.operator == Operator.QUOTIENT;
    evaluator.name(
        algebra.apply(quotient ? Operator.REMAINDER : Operator.QUOTIENT, it.left, it.right),
        results.get(quotient ? 1 : 0));
    return results.get(quotient ? 0 : 1);
  }
}
