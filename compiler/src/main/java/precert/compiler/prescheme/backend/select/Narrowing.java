package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.region.Range;

/**
 * Goes backward through a body, finds how much of each value is needed, and does no more than that.
 * Shifts and masks in a row become one field, which is then planned as a whole.
 */
final class Narrowing {
  /** How many operations in a row may be made narrow to spare a mask. */
  private static final int MAX_CUT = 4;

  /** A shift by less takes no more time than a long constant and a rotation. */
  private static final int LEAST_BIASED_COUNT = 13;

  private final Body body;
  private final Map<Value, Statement> definitions = new HashMap<>();
  private final Map<Value, Size> needs = new HashMap<>();

  private final Signs signs = new Signs();
  private final BitwiseSummands summands = new BitwiseSummands();

  /** Values that are to be computed modulo a size, with zeros above. */
  private final Map<Value, Size> cuts = new HashMap<>();

  /** What replaces the statement in hand, in order. */
  private final List<Operation> made = new ArrayList<>();

  private Narrowing(Body body) {
    this.body = body;
  }

  static void run(Body body) {
    Narrowing narrowing = new Narrowing(body);
    for (Segment segment : body.segments) {
      for (Statement statement : segment.statements) {
        statement.operation.outputs().forEach(value -> narrowing.definitions.put(value, statement));
        if (statement.operation instanceof Operation.Arithmetic it) {
          narrowing.summands.note(it);
        }
        narrowing.signs.note(statement.operation);
      }
    }
    for (int i = body.segments.size() - 1; i >= 0; i--) {
      List<Statement> statements = body.segments.get(i).statements;
      List<Statement> reversed = new ArrayList<>();
      for (int j = statements.size() - 1; j >= 0; j--) {
        narrowing.made.clear();
        narrowing.narrow(statements.get(j).operation);
        for (int k = narrowing.made.size() - 1; k >= 0; k--) {
          reversed.add(new Statement(statements.get(j).point, narrowing.made.get(k)));
        }
      }
      Collections.reverse(reversed);
      statements.clear();
      statements.addAll(reversed);
    }
    body.values.forEach(value -> value.mayBeNarrow = body.region.isRepeated);
  }

  private void need(Operand operand, Size size) {
    if (operand instanceof Value value) {
      boolean mayBeNarrow = body.region.isRepeated || loadedSize(value) != Size.LONG;
      needs.merge(
          value,
          mayBeNarrow ? size : Size.LONG,
          (one, other) -> one.bytes() > other.bytes() ? one : other);
    }
  }

  private void need(Access access) {
    for (Operand input : access.inputs()) {
      boolean isShort = input != access.base() && input.isWithin(0, Short.MAX_VALUE);
      need(input, isShort ? Size.WORD : Size.LONG);
    }
  }

  private void narrow(Operation operation) {
    if (operation instanceof Operation.Arithmetic it) {
      Size width = needs.get(it.result());
      if (width != null) {
        narrow(it, width);
      }
      return;
    } else if (operation instanceof Operation.Call it
        && it.callee() instanceof Callee.Multiply
        && !summands.areScaledIn(it.inputs().get(0), it.inputs().get(1))
        && it.inputs().stream().noneMatch(input -> Signs.isSignedWithin(input, 16))
        && needs.getOrDefault(it.outputs().get(0), Size.LONG) != Size.LONG) {
      narrow(
          new Operation.Arithmetic(
              Opcode.MULU, Size.LONG, it.outputs().get(0), it.inputs().get(0), it.inputs().get(1)));
      return;
    }
    made.add(operation);
    if (operation instanceof Operation.Store it) {
      need(it.access());
      need(it.value(), it.access().size());
    } else if (operation instanceof Operation.Load it) {
      need(it.access());
    } else if (operation instanceof Operation.Compare it) {
      it.inputs().forEach(input -> need(input, it.size()));
    } else if (operation instanceof Operation.TestBit it
        && it.bit() < 8
        && loadedSize(it.value()) == Size.BYTE) {
      need(it.value(), Size.BYTE);
    } else {
      operation.inputs().forEach(input -> need(input, Size.LONG));
    }
    if (operation instanceof Operation.Load it && it.access().size() != Size.LONG) {
      it.result().width = needs.getOrDefault(it.result(), Size.BYTE);
    }
  }

  private void narrow(Operation.Arithmetic it, Size width) {
    if (signs.shiftsBounded(it)
        && it.right().isWithin(LEAST_BIASED_COUNT, 31 - 8 * width.bytes())) {
      shiftBiased(it, width);
    } else if (it.opcode() == Opcode.EXT && it.size() == Size.LONG && signs.isUneven(it.left())) {
      extendByShifts(it);
    } else if (staysWhole(it)) {
      made.add(it);
      it.inputs().forEach(input -> need(input, Size.LONG));
    } else {
      it.result().width = width;
      arithmetic(it, width);
    }
  }

  /** Whether the checker might not follow a part of it, or a merger of it with another. */
  private boolean staysWhole(Operation.Arithmetic it) {
    return signs.bringsDownSign(it)
        || signs.shiftsBounded(it)
        || summands.meetIn(it)
        || it.setsHighBits()
        || (it.opcode() == Opcode.OR && it.inputs().stream().anyMatch(this::hasHighBitsSet))
        || it.isSettled()
        || (it.isCombining() && (signs.isUneven(it.left()) || signs.isUneven(it.right())));
  }

  private boolean hasHighBitsSet(Operand operand) {
    Statement definition = definitions.get(operand);
    return definition != null
        && definition.operation instanceof Operation.Arithmetic it
        && it.setsHighBits();
  }

  private Size loadedSize(Operand operand) {
    Statement definition = definitions.get(operand);
    return definition != null
            && definition.operation instanceof Operation.Load load
            && load.result() == operand
        ? load.access().size()
        : Size.LONG;
  }

  private void arithmetic(Operation.Arithmetic it, Size width) {
    Size cut = cuts.get(it.result());
    Field field = Field.of(it, width.mask());
    if (cut != null) {
      cut(it, cut);
    } else if (field != null) {
      plan(it, it.result().isPartialProduct ? field : fused(field, width), width);
    } else if (it.opcode() == Opcode.EXT && width.bytes() < it.size().bytes()) {
      copy(it.left(), it.result());
    } else {
      made.add(it);
      boolean multiplies = it.opcode() == Opcode.MULU || it.opcode() == Opcode.MULS;
      Size operands = multiplies ? Size.WORD : it.isCombining() ? width : Size.LONG;
      Size extended = it.size() == Size.LONG ? Size.WORD : Size.BYTE;
      if (it.opcode() == Opcode.EXT) {
        need(it.left(), isSettledAbove(it.left(), extended.mask()) ? Size.LONG : extended);
      } else {
        it.inputs().forEach(input -> need(input, isMask(input, it) ? Size.LONG : operands));
      }
    }
  }

  /** The checker cuts both operands of {@code and} to the range of the narrower one. */
  private boolean isMask(Operand operand, Operation.Arithmetic user) {
    return user.opcode() == Opcode.AND
        && Field.constant(user.right()) == null
        && isSettledAbove(operand, Size.WORD.mask());
  }

  /**
   * Whether its range may leave no choice above some low bits. The checker then takes those from
   * PAL's whole word, and may not find the same in a register that has something else above.
   */
  private boolean isSettledAbove(Operand operand, int bits) {
    return operand instanceof Value value
        && loadedSize(value) == Size.LONG
        && value.range.span() < 2 * Long.highestOneBit(Integer.toUnsignedLong(bits));
  }

  /** The operation that defines a value that has no other use. */
  private Operation.@Nullable Arithmetic soleDefinition(Operand operand) {
    Statement definition =
        operand instanceof Value value && value.uses == 1 ? definitions.get(value) : null;
    return definition != null && definition.operation instanceof Operation.Arithmetic it
        ? it
        : null;
  }

  /** Takes in the shifts and masks that its source is made by. */
  private Field fused(Field outer, Size width) {
    Operation.Arithmetic definition =
        body.region.isRepeated ? soleDefinition(outer.source()) : null;
    Field inner =
        definition != null && outer.mayAbsorb(definition.opcode()) && !staysWhole(definition)
            ? Field.of(definition, outer.sourceOf(width.mask()))
            : null;
    Field deep = inner == null ? outer : fused(outer.after(inner), width);
    return deep.improves(outer) ? deep : outer;
  }

  private BitPlan.Aim aim(Operation.Arithmetic it, Value source) {
    if (it.result().isPartialProduct) {
      return BitPlan.Aim.MULTIPLE;
    }
    // The checker does not find a field in a rotation of copies of a sign.
    return body.region.isRepeated && !signs.hasCopiesOfSign(source)
        ? BitPlan.Aim.SPEED
        : BitPlan.Aim.SIMPLICITY;
  }

  /**
   * The checker takes an arithmetic shift for a logical one of 2^31 more. So does the 68000, where
   * the top bit is not needed and a rotation then takes less time.
   */
  private void shiftBiased(Operation.Arithmetic shift, Size width) {
    Operation.Arithmetic sum = soleDefinition(shift.left());
    Integer addend = sum == null || sum.opcode() != Opcode.ADD ? null : Field.constant(sum.right());
    Operand source = sum == null || addend == null ? shift.left() : sum.left();
    Operand bias = new Operand.Constant(Objects.requireNonNullElse(addend, 0) + Integer.MIN_VALUE);
    Value biased = body.value(null);
    narrow(
        new Operation.Arithmetic(Opcode.LSR, Size.LONG, shift.result(), biased, shift.right()),
        width);
    made.add(0, new Operation.Arithmetic(Opcode.ADD, Size.LONG, biased, source, bias));
    need(source, Size.LONG);
  }

  /** Extends a sign as PAL does, by a shift each way. */
  private void extendByShifts(Operation.Arithmetic it) {
    Value value = (Value) it.left();
    for (Opcode opcode : List.of(Opcode.SWAP, Opcode.CLR)) {
      Value next = body.value(null);
      Size size = opcode == Opcode.CLR ? Size.WORD : Size.LONG;
      made.add(new Operation.Arithmetic(opcode, size, next, value, it.right()));
      value = next;
    }
    made.add(
        new Operation.Arithmetic(
            Opcode.ASR, Size.LONG, it.result(), value, new Operand.Constant(16)));
    need(it.left(), Size.LONG);
  }

  private static Size covering(int bits) {
    return (bits & ~0xFF) == 0 ? Size.BYTE : (bits & ~0xFFFF) == 0 ? Size.WORD : Size.LONG;
  }

  private void plan(Operation.Arithmetic it, Field field, Size width) {
    Value source = field.source();
    int needed = width.mask();
    Size used = covering(field.sourceOf(needed));
    boolean truncates = field.rotation() == 0 && used != Size.LONG && field.mask() == used.mask();
    if (truncates
        && body.region.isRepeated
        && width.bytes() > used.bytes()
        && !source.range.fits(used)
        && canCut(source, used, MAX_CUT)) {
      cuts.put(it.result(), used);
      copy(source, it.result());
      return;
    }
    boolean exact =
        used == Size.LONG
            || source.term != null
            || isSettledAbove(source, field.sourceOf(needed))
            || (source.range.fits(Size.WORD)
                && width == Size.LONG
                && (used == Size.WORD || (truncates && source.range.fits(used))));
    int possible = exact ? source.range.bits() : -1;
    BitPlan plan = BitPlan.of(field.rotation(), possible, field.mask(), needed, aim(it, source));
    int wanted = field.mask() & needed & Integer.rotateLeft(possible, field.rotation());
    int excess = plan.excess(wanted, needed);
    if (plan.steps().isEmpty() && excess == 0) {
      copy(source, it.result());
      return;
    }
    need(source, exact ? Size.LONG : used);
    Value value = source;
    for (BitPlan.Step step : plan.steps()) {
      boolean last = excess == 0 && made.size() == plan.steps().size() - 1;
      Value result = last ? it.result() : body.value(null);
      made.add(
          new Operation.Arithmetic(
              step.opcode(), step.size(), result, value, new Operand.Constant(step.count())));
      value = result;
    }
    if (excess != 0) {
      int mask = (field.mask() & excess) == 0 ? field.mask() & needed : wanted;
      boolean held = it.opcode() == Opcode.AND && Objects.equals(Field.constant(it.right()), mask);
      Size size = (excess & ~0xFFFF) == 0 ? Size.WORD : Size.LONG;
      made.add(
          new Operation.Arithmetic(
              Opcode.AND,
              size,
              it.result(),
              value,
              held ? it.right() : new Operand.Constant(mask)));
    }
  }

  /** Where it can, has the source's own operation define the result. */
  private void copy(Operand source, Value result) {
    Statement definition =
        source instanceof Value value && value.uses == 1 ? definitions.get(value) : null;
    if (definition != null && definition.operation instanceof Operation.Arithmetic it) {
      definition.operation =
          new Operation.Arithmetic(it.opcode(), it.size(), result, it.left(), it.right());
      result.range =
          cuts.containsKey(result) || result.width == Size.LONG ? result.range : it.result().range;
    } else if (definition != null
        && definition.operation instanceof Operation.Load it
        && it.result() == source) {
      definition.operation = new Operation.Load(result, it.access());
      result.range = it.result().range;
    } else {
      need(source, result.width);
      made.add(
          new Operation.Arithmetic(Opcode.ADD, Size.LONG, result, source, new Operand.Constant(0)));
    }
  }

  /** Whether narrow operations can compute the value in a register that starts with zeros above. */
  private boolean canCut(Operand operand, Size size, int depth) {
    Operation.Arithmetic it = depth == 0 ? null : soleDefinition(operand);
    return it != null
        && it.size() == Size.LONG
        && !staysWhole(it)
        && (it.isCombining() || (it.opcode() == Opcode.LSL && it.right().isWithin(1, 7)))
        && (isClean(it.left(), size, depth) || (it.commutes() && isClean(it.right(), size, depth)));
  }

  private boolean isClean(Operand operand, Size size, int depth) {
    return operand.fits(size) || canCut(operand, size, depth - 1);
  }

  private void cut(Operation.Arithmetic it, Size size) {
    boolean straight =
        !it.commutes()
            || (it.left().fits(size) && (it.left() instanceof Value || !it.right().fits(size)))
            || (!it.right().fits(size) && canCut(it.left(), size, MAX_CUT));
    Operand left = straight ? it.left() : it.right();
    Operand right = straight ? it.right() : it.left();
    if (left instanceof Value value && !left.fits(size)) {
      cuts.put(value, size);
    }
    it.result().range = Range.of(0, size.mask());
    need(left, Size.LONG);
    need(right, size);
    made.add(new Operation.Arithmetic(it.opcode(), size, it.result(), left, right));
  }
}
