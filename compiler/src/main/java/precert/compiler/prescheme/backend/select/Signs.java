package precert.compiler.prescheme.backend.select;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;

/** Finds the operations on signed numbers for which the checker has more than one reduced form. */
final class Signs {
  private static final long WIDEST_BOUNDED = 3L << 30;

  private final Map<Value, Operation> definitions = new HashMap<>();
  private final TightRanges tight = new TightRanges();
  private final Set<Operand> uneven = new HashSet<>();

  /** Takes in an operation, after those that define its operands. */
  void note(Operation operation) {
    operation.outputs().forEach(value -> definitions.put(value, operation));
    tight.note(operation);
    if (operation instanceof Operation.Arithmetic it
        && (multipliesUnevenly(it)
            || (it.isAdditive() && (isUneven(it.left()) || isUneven(it.right()))))) {
      uneven.add(it.result());
    }
  }

  /** Whether it is a sum with a product whose low half changes its form each time it is taken. */
  boolean isUneven(Operand operand) {
    return uneven.contains(operand);
  }

  /** Whether an operation that keeps a sign has made it shorter than a word. */
  boolean hasCopiesOfSign(Value value) {
    Operation definition = definitions.get(value);
    if (definition instanceof Operation.Call call) {
      return call.callee() instanceof Callee.Divide && !value.range.isNatural();
    }
    return definition instanceof Operation.Arithmetic it
        && (it.opcode() == Opcode.ASR || it.opcode() == Opcode.EXT);
  }

  /**
   * Whether it is a right shift or a rotation that may bring down only copies of a sign. The
   * checker has several forms for those, so it is made whole and alone, as PAL makes it.
   */
  boolean bringsDownSign(Operation.Arithmetic it) {
    Integer count = Field.constant(it.right());
    if (count == null || !(it.left() instanceof Value source) || source.range.isNatural()) {
      return false;
    }
    return switch (it.opcode()) {
      case LSR, ASR -> hasCopiesOfSign(source) || isSignedWithin(source, Math.min(count + 1, 31));
      case ROL -> hasCopiesOfSign(source) || isSignedWithin(source, 17);
      default -> false;
    };
  }

  /**
   * Whether it is an arithmetic shift of what may be negative, but cannot be just any word. The
   * checker counts that up from its least value, which it cannot do under a logical shift.
   */
  boolean shiftsBounded(Operation.Arithmetic it) {
    Integer count = Field.constant(it.right());
    return it.opcode() == Opcode.ASR
        && count != null
        && it.left() instanceof Value source
        && !source.range.isNatural()
        && Math.min(tight.of(source).span(), it.result().range.span() << count) <= WIDEST_BOUNDED;
  }

  /**
   * Whether it is a product in which the checker would cut one factor's sign, but not the other.
   */
  private boolean multipliesUnevenly(Operation.Arithmetic it) {
    return it.opcode() == Opcode.MULS
        && ((isExtended(it.left()) && isShortField(it.right()))
            || (isExtended(it.right()) && isShortField(it.left())));
  }

  private boolean isExtended(Operand operand) {
    return operand instanceof Value value && hasCopiesOfSign(value) && !isShortField(value);
  }

  private boolean isShortField(Operand operand) {
    return definitions.get(operand) instanceof Operation.Arithmetic
        && tight.of(operand).span() < Size.WORD.mask();
  }

  /** Whether it may be negative, and takes no more values than so many bits can. */
  static boolean isSignedWithin(Operand operand, int bits) {
    return operand instanceof Value value
        && !value.range.isNatural()
        && value.range.span() < 1L << bits;
  }
}
