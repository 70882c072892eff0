package precert.compiler.prescheme.backend.select;

import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;

/** A source rotated to the left and masked, which is what any row of shifts and masks comes to. */
record Field(Value source, int rotation, int mask) {
  static @Nullable Integer constant(Operand operand) {
    Operand resolved = operand instanceof Value value ? value.constant() : operand;
    return resolved instanceof Operand.Constant constant ? constant.word() : null;
  }

  private static boolean isRun(int mask) {
    int shifted = mask >>> Integer.numberOfTrailingZeros(mask);
    return mask != 0 && (shifted & (shifted + 1)) == 0;
  }

  /** The operation as a field, as far as some bits of its result go. */
  static @Nullable Field of(Operation.Arithmetic it, int needed) {
    Integer constant = constant(it.right());
    if (constant == null || it.size() != Size.LONG || !(it.left() instanceof Value source)) {
      return null;
    }
    int count = constant;
    boolean shifts = count > 0 && count < 32;
    boolean logical = (needed & ~(-1 >>> count)) == 0 || source.range.isNatural();
    return switch (it.opcode()) {
      case AND -> isRun(count) ? new Field(source, 0, count) : null;
      case LSL -> shifts ? new Field(source, count, -1 << count) : null;
      case LSR -> shifts ? new Field(source, 32 - count, -1 >>> count) : null;
      case ASR -> shifts && logical ? new Field(source, 32 - count, -1 >>> count) : null;
      case ROL -> shifts ? new Field(source, count, -1) : null;
      default -> null;
    };
  }

  /** The bits of the source from which some bits of the field come. */
  int sourceOf(int bits) {
    return Integer.rotateRight(mask & bits, rotation);
  }

  /** Whether the checker is sure to find the field, if it takes in such an operation. */
  boolean mayAbsorb(Opcode inner) {
    return inner == Opcode.AND || ((inner == Opcode.LSR || inner == Opcode.ASR) && mask > 0);
  }

  /** This, of what another field takes from its source. */
  Field after(Field inner) {
    return new Field(
        inner.source,
        (inner.rotation + rotation) & 31,
        Integer.rotateLeft(inner.mask, rotation) & mask);
  }

  /** Whether it does better than the field that it was made from, which a mask may best precede. */
  boolean improves(Field outer) {
    boolean scales = outer.rotation > 0 && outer.mask == -1 << outer.rotation;
    return isRun(mask) && !(scales && rotation == outer.rotation);
  }
}
