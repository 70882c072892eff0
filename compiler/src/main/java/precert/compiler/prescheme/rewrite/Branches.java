package precert.compiler.prescheme.rewrite;

import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Reference;

/** The strategy for {@code if} and {@code case}. A branch that is not taken is never looked at. */
final class Branches {
  private static final int LARGEST_REPEATED_TEST = 16;

  private final Simplifier simplifier;
  private final Effects effects;
  private final ControlRules rules;

  Branches(Simplifier simplifier, Editor editor) {
    this.simplifier = simplifier;
    this.effects = editor.effects;
    this.rules = new ControlRules(editor);
  }

  Term simplify(If term) {
    Term test = simplifier.simplify(term.test());
    // A constant of another type stays, for type inference to refuse.
    if (test instanceof Constant constant && constant.sort() == Sort.BOOL) {
      return simplifier.simplify(rules.ifConstant(term, constant));
    }
    if (Shapes.hidesConstant(test)) {
      return simplifier.simplify(rules.raise(term));
    }
    simplifier.simplifyFrom(term.consequent());
    if (term.test() instanceof If inner
        && isBoolean(inner.consequent())
        && isBoolean(inner.alternative())
        && isAtom(term.consequent())
        && isAtom(term.alternative())) {
      return simplifier.simplify(rules.ifInTest(term));
    } else if (repeatsTest(term, term.consequent())) {
      return simplifier.simplify(rules.ifInConsequent(term));
    } else if (repeatsTest(term, term.alternative())) {
      return simplifier.simplify(rules.ifInAlternative(term));
    }
    return effects.settle(term);
  }

  Term simplify(Case term) {
    Term key = simplifier.simplify(term.key());
    if (key instanceof Constant constant && constant.sort() == term.sort() && isAtom(key)) {
      return simplifier.simplify(rules.caseConstant(term, constant));
    }
    if (Shapes.hidesConstant(key)) {
      return simplifier.simplify(rules.raise(term));
    }
    simplifier.simplifyFrom(term.second());
    return effects.settle(term);
  }

  private boolean repeatsTest(If term, Term branch) {
    return branch instanceof If inner
        && Shapes.isSmall(term.test(), LARGEST_REPEATED_TEST)
        && Shapes.same(term.test(), inner.test())
        && effects.isSideEffectFree(term.test());
  }

  private static boolean isBoolean(Term term) {
    return term instanceof Constant constant && constant.sort() == Sort.BOOL;
  }

  private static boolean isAtom(Term term) {
    return term instanceof Reference
        || (term instanceof Constant constant && constant.sort() != Sort.ANY);
  }
}
