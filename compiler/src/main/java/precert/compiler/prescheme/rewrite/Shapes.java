package precert.compiler.prescheme.rewrite;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** Questions about the shape of a term. Each looks at a bounded part of it, or at one chain. */
final class Shapes {
  /** How many lets and begins may hide a constant that is still worth bringing out. */
  private static final int CONSTANT_DEPTH = 4;

  private Shapes() {}

  static @Nullable Constant asInt(Term term) {
    return term instanceof Constant constant && constant.sort() == Sort.INT ? constant : null;
  }

  static boolean isApplication(Term term, Primitive primitive) {
    return term instanceof Application application && application.primitive() == primitive;
  }

  /** The lambda of a reference to a letrec's variable. */
  static @Nullable Lambda asProcedure(Term term) {
    return term instanceof Reference reference && reference.variable().isProcedure()
        ? reference.variable().lambda()
        : null;
  }

  /** The last term of a begin, or the body of a let. */
  static @Nullable Term result(Term term) {
    if (term instanceof Combination call) {
      Lambda let = call.letLambda();
      return let == null ? null : let.body();
    }
    return term instanceof Begin ? term.last() : null;
  }

  /** The procedure that a term ends in, after any lets, begins and letrecs. */
  static @Nullable Lambda finalProcedure(Term term) {
    Term last = term;
    for (Term inner = term;
        inner != null;
        inner = inner instanceof Letrec ? inner.last() : result(inner)) {
      last = inner;
    }
    return asProcedure(last);
  }

  /** Whether a term is a let or a begin that ends in a constant that could be folded. */
  static boolean hidesConstant(Term term) {
    Term inner = result(term);
    for (int depth = 0; inner != null && depth < CONSTANT_DEPTH; depth++) {
      if (inner instanceof Constant constant) {
        return constant.sort() != Sort.ANY && constant.sort() != Sort.STRING;
      }
      inner = result(inner);
    }
    return false;
  }

  static boolean isSmall(Term term, int nodes) {
    return spare(term, nodes) >= 0;
  }

  private static int spare(Term term, int nodes) {
    int left = nodes - 1;
    for (Term child = term.firstOrNull(); child != null && left >= 0; child = child.next()) {
      left = spare(child, left);
    }
    return left;
  }

  /** Whether a term neither calls nor makes a procedure. */
  static boolean isStraight(Term term) {
    if (term instanceof Letrec
        || (term instanceof Lambda && !term.isOperator())
        || (term instanceof Combination call && call.letLambda() == null)) {
      return false;
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      if (!isStraight(child)) {
        return false;
      }
    }
    return true;
  }

  /** Whether two terms of constants, references and primitives print alike. */
  static boolean same(Term a, Term b) {
    if (a instanceof Reference one && b instanceof Reference other) {
      return one.variable() == other.variable();
    } else if (a instanceof Constant one && b instanceof Constant other) {
      return one.sort() == other.sort() && one.value() == other.value();
    } else if (!(a instanceof Application one && isApplication(b, one.primitive()))) {
      return false;
    }
    Term right = b.firstOrNull();
    for (Term left = a.firstOrNull(); left != null && right != null; left = left.next()) {
      if (!same(left, right)) {
        return false;
      }
      right = right.next();
    }
    return true;
  }

  /** Adds the variable of every reference in a term. */
  static List<Variable> referenced(Term term, List<Variable> found) {
    if (term instanceof Reference reference) {
      found.add(reference.variable());
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      referenced(child, found);
    }
    return found;
  }
}
