package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Effect;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/**
 * The strategy for {@code ((lambda (I...) E) E...)}. An operand that is a procedure becomes the
 * variable of a letrec around the let, so only constants and references are ever copied freely.
 */
final class Lets {
  private static final int LARGEST_MERGED = 32;

  private final Simplifier simplifier;
  private final Effects effects;
  private final LambdaRules rules;
  private final LetrecRules letrecs;

  Lets(Simplifier simplifier, Editor editor) {
    this.simplifier = simplifier;
    this.effects = editor.effects;
    this.rules = new LambdaRules(editor);
    this.letrecs = new LetrecRules(editor);
  }

  Term simplify(Combination let, Lambda lambda) {
    Letrec around = simplifyOperands(let);
    if (around != null) {
      return simplifier.simplify(around);
    }
    substituteAtoms(let, lambda);
    if (let.operandCount() == 0) {
      return simplifier.simplify(rules.lambdaEmpty(let));
    }
    if (hidesKnownValue(let)) {
      return simplifier.simplify(rotate(let));
    }
    simplifier.simplify(lambda.body());
    if (mergeConstants(let, lambda)) {
      return simplify(let, lambda);
    }
    dropUnreferenced(let, lambda);
    if (let.operandCount() == 0) {
      return simplifier.simplify(rules.lambdaEmpty(let));
    }
    if (let.operandCount() == 1 && lambda.parameters().get(0).referenceCount() == 0) {
      return simplifier.simplify(rules.beginIntroduction(let));
    }
    effects.settle(lambda);
    return effects.settle(let);
  }

  /** Returns the outermost letrec that was lifted out of an operand, if any was. */
  private @Nullable Letrec simplifyOperands(Combination let) {
    Letrec outermost = null;
    for (Term operand = let.operator().next(); operand != null; operand = operand.next()) {
      // A procedure is not entered yet: its calls may all be inlined, or dead.
      if (operand instanceof Lambda lambda) {
        operand = letrecs.nameLambda(lambda);
      } else if (Shapes.asProcedure(operand) == null) {
        operand = simplifier.simplify(operand);
      }
      while (operand instanceof Letrec letrec && Shapes.finalProcedure(letrec) != null) {
        operand = letrec.body();
        Letrec lifted = letrecs.lift(letrec, let);
        outermost = outermost == null ? lifted : outermost;
      }
    }
    return outermost;
  }

  private void substituteAtoms(Combination let, Lambda lambda) {
    List<Term> operands = let.operands();
    for (int i = operands.size() - 1; i >= 0; i--) {
      Term operand = operands.get(i);
      if (isAtom(operand) || isTakenApart(operand, lambda.parameters().get(i))) {
        if (lambda.parameters().get(i).referenceCount() > 0) {
          rules.beta(Rule.BETA_INVARIABLE, let, i, operand);
        }
        rules.lambdaDrop(let, i, operand);
      }
    }
  }

  private static boolean isAtom(Term term) {
    return term instanceof Constant
        || (term instanceof Reference alias && !alias.variable().isMutable());
  }

  /** Whether a term is several atoms, and each use of its parameter selects one. */
  private static boolean isTakenApart(Term operand, Variable parameter) {
    return Shapes.isApplication(operand, Primitive.VALUES)
        && operand.children().stream().allMatch(Lets::isAtom)
        && parameter.references().stream()
            .allMatch(use -> Shapes.isApplication(use.parent(), Primitive.RESULT));
  }

  /** Whether an operand is a let or a begin that ends in a constant or a local procedure. */
  private boolean hidesKnownValue(Combination let) {
    for (Term operand = let.operator().next(); operand != null; operand = operand.next()) {
      if (Shapes.result(operand) != null
          && (Shapes.hidesConstant(operand) || Shapes.finalProcedure(operand) != null)) {
        return true;
      }
    }
    return false;
  }

  private Term rotate(Combination let) {
    if (let.operandCount() > 1) {
      return rules.letSplit(let);
    }
    return let.last() instanceof Begin ? rules.rotateBegin(let) : rules.rotateCombination(let);
  }

  /** Substitutes an operand that is used once, if a constant in it will then merge with another. */
  private boolean mergeConstants(Combination let, Lambda lambda) {
    if (!Shapes.isSmall(let, LARGEST_MERGED) || !Shapes.isStraight(lambda.body())) {
      return false;
    }
    List<Term> operands = let.operands();
    for (int i = 0; i < operands.size(); i++) {
      Variable parameter = lambda.parameters().get(i);
      Term operand = operands.get(i);
      if (parameter.referenceCount() != 1
          || !(parameter.references().get(0).parent() instanceof Application user)
          || !Arithmetic.merges(user, operand)) {
        continue;
      }
      boolean invariable = effects.of(operand) == Effect.INVARIABLE;
      if (invariable || (allSideEffectFree(operands) && changesStoreOnlyLast(lambda.body()))) {
        rules.beta(invariable ? Rule.BETA_INVARIABLE : Rule.BETA_SIDE_EFFECT_FREE, let, i, operand);
        rules.lambdaDrop(let, i, operand);
        return true;
      }
    }
    return false;
  }

  /** The simplest of the almost side-effect free terms. */
  private boolean changesStoreOnlyLast(Term body) {
    return effects.isSideEffectFree(body)
        || ((body instanceof Application || body instanceof Assignment)
            && allSideEffectFree(body.children()));
  }

  private boolean allSideEffectFree(List<Term> terms) {
    for (Term term : terms) {
      if (!effects.isSideEffectFree(term)) {
        return false;
      }
    }
    return true;
  }

  private void dropUnreferenced(Combination let, Lambda lambda) {
    Term operand = let.last();
    for (int i = let.operandCount() - 1; i >= 0; i--) {
      Term previous = requireNonNull(operand.previous());
      if (lambda.parameters().get(i).referenceCount() == 0 && effects.isSideEffectFree(operand)) {
        rules.lambdaDrop(let, i, operand);
      }
      operand = previous;
    }
  }
}
