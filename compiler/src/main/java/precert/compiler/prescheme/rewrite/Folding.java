package precert.compiler.prescheme.rewrite;

import precert.compiler.prescheme.term.Effect;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Constant;

/** Which applications of primitives to constants can be folded. */
final class Folding {
  private Folding() {}

  /** Whether {@code fold} knows a primitive. */
  static boolean knows(Primitive primitive) {
    return primitive.effect() == Effect.INVARIABLE
        && primitive.arity() > 0
        && (isWord(primitive.operand(0)) || primitive == Primitive.EQ)
        && (isWord(primitive.result()) || primitive.result() == Sort.BOOL);
  }

  static boolean applies(Application application) {
    Primitive primitive = application.primitive();
    if (!knows(primitive)
        || !(application.first() instanceof Constant first && takes(primitive, first.sort()))
        || !(application.last() instanceof Constant last && last.sort() == first.sort())) {
      return false;
    }
    return last.value() != 0 || !divides(primitive);
  }

  private static boolean takes(Primitive primitive, Sort sort) {
    return primitive == Primitive.EQ
        ? isWord(sort) || sort == Sort.BOOL
        : sort == primitive.operand(0);
  }

  static boolean divides(Primitive primitive) {
    return primitive == Primitive.QUOTIENT
        || primitive == Primitive.REMAINDER
        || primitive == Primitive.MODULO;
  }

  private static boolean isWord(Sort sort) {
    return sort == Sort.INT || sort == Sort.CHR;
  }
}
