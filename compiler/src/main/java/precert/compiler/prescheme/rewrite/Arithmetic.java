package precert.compiler.prescheme.rewrite;

import static precert.compiler.prescheme.rewrite.Shapes.asInt;
import static precert.compiler.prescheme.rewrite.Shapes.isApplication;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.types.Mismatches;

/**
 * The strategy for primitives. The back end puts arithmetic in a normal form of its own, so terms
 * are rearranged here only where that lets constants fold.
 */
final class Arithmetic {
  private final Simplifier simplifier;
  private final Editor editor;
  private final Effects effects;
  private final PrimitiveRules rules;

  /** Uses of ashl and %modulo, kept until their operands have had every chance to be constants. */
  private final List<Application> unlowered = new ArrayList<>();

  private boolean lowers;

  Arithmetic(Simplifier simplifier, Editor editor) {
    this.simplifier = simplifier;
    this.editor = editor;
    this.effects = editor.effects;
    this.rules = new PrimitiveRules(editor);
  }

  /** From now on, the simplifier lowers ashl and %modulo. */
  void startLowering() {
    lowers = true;
    for (Application application : unlowered) {
      effects.unsettle(application);
    }
  }

  /** Takes an application whose operands have been simplified. */
  Term simplify(Application application) {
    Mismatches.checkEvident(editor.program, application);
    Term rewritten = rewrite(application);
    return rewritten == null ? effects.settle(application) : simplifier.simplify(rewritten);
  }

  /** Whether an application's constant would merge with that of a term put in as its operand. */
  static boolean merges(Application outer, Term inner) {
    if (!(inner instanceof Application operand)
        || constant(outer) == null
        || constant(operand) == null) {
      return false;
    }
    return switch (outer.primitive()) {
      case ADD, SUBTRACT -> isOffset(outer) && isOffset(operand);
      case MULTIPLY, AND, IOR, XOR, ASHL -> operand.primitive() == outer.primitive();
      case ADDR_PLUS, VECTOR_REF, VECTOR_SET -> operand.primitive() == Primitive.ADDR_PLUS;
      default -> false;
    };
  }

  private @Nullable Term rewrite(Application term) {
    if (Folding.applies(term)) {
      return rules.fold(term);
    }
    if (Folding.knows(term.primitive()) && hidesConstants(term)) {
      return rules.primitiveLet(term);
    }
    return switch (term.primitive()) {
      case ADD, MULTIPLY, AND, IOR, XOR -> associative(term);
      case SUBTRACT -> difference(term);
      case RESULT -> takesApartValues(term) ? rules.resultOfValues(term) : null;
      case ADDR_PLUS, VECTOR_REF, VECTOR_SET -> address(term);
      case ASHL -> shiftsOneWay(term) ? rules.shiftOfShift(term) : lower(term);
      case QUOTIENT, REMAINDER -> dividesByPower(term) ? rules.divideByPower(term) : null;
      case MODULO -> dividesByPower(term) ? rules.divideByPower(term) : lower(term);
      default -> null;
    };
  }

  private @Nullable Term associative(Application term) {
    Constant constant = constant(term);
    if (constant == null) {
      return null;
    }
    Term other = constant == term.first() ? term.last() : term.first();
    boolean isIdentity =
        term.primitive() == Primitive.ADD
            ? constant.value() == 0
            : term.primitive() == Primitive.MULTIPLY && constant.value() == 1;
    if (!isIdentity && !(merges(term, other) && effects.isSideEffectFree(other))) {
      return null;
    }
    Application outer = constantFirst(term);
    if (isIdentity) {
      return rules.identity(outer);
    }
    Application inner = (Application) other;
    constantFirst(inner.primitive() == Primitive.SUBTRACT ? rules.subtractConstant(inner) : inner);
    return rules.associate(outer);
  }

  private Application constantFirst(Application term) {
    return asInt(term.first()) == null ? rules.commute(term) : term;
  }

  private @Nullable Term difference(Application term) {
    Constant constant = asInt(term.last());
    boolean helps =
        constant != null
            && (constant.value() == 0
                || (merges(term, term.first()) && effects.isSideEffectFree(term.first())));
    return helps ? rules.subtractConstant(term) : null;
  }

  private @Nullable Term address(Application term) {
    Constant index = asInt(term.second());
    if (index == null) {
      return null;
    }
    // Only the addition says that a new pointer is a vector.
    if (term.primitive() == Primitive.ADDR_PLUS
        && index.value() == 0
        && !isApplication(term.first(), Primitive.TO_POINTER)) {
      return rules.addrZero(term);
    }
    return merges(term, term.first()) && effects.isSideEffectFree(term.last())
        ? rules.ofAddr(term)
        : null;
  }

  private @Nullable Term lower(Application term) {
    if (lowers) {
      return rules.lower(term);
    }
    unlowered.add(term);
    return null;
  }

  private boolean takesApartValues(Application term) {
    return isApplication(term.first(), Primitive.VALUES)
        && term.first().childCount() == ((Constant) term.second()).value()
        && effects.isSideEffectFree(term.first());
  }

  private static boolean shiftsOneWay(Application term) {
    Constant outer = asInt(term.last());
    Constant inner =
        isApplication(term.first(), Primitive.ASHL) ? asInt(term.first().last()) : null;
    if (outer == null || inner == null) {
      return false;
    }
    long sum = (long) outer.value() + inner.value();
    return (long) outer.value() * inner.value() >= 0 && sum == (int) sum;
  }

  private static boolean dividesByPower(Application term) {
    Constant divisor = asInt(term.last());
    return divisor != null && divisor.value() > 0 && Integer.bitCount(divisor.value()) == 1;
  }

  private static boolean hidesConstants(Application term) {
    boolean first = Shapes.hidesConstant(term.first());
    boolean last = Shapes.hidesConstant(term.last());
    return first
        ? last || term.last() instanceof Constant
        : last && term.first() instanceof Constant;
  }

  /** Whether a term adds a constant to something, or subtracts one from it. */
  private static boolean isOffset(Application term) {
    return term.primitive() == Primitive.ADD
        || (term.primitive() == Primitive.SUBTRACT && asInt(term.last()) != null);
  }

  /** The Int constant among the first two operands. */
  private static @Nullable Constant constant(Application term) {
    if (term.childCount() < 2) {
      return null;
    }
    Constant first = asInt(term.first());
    return first != null ? first : asInt(term.second());
  }
}
