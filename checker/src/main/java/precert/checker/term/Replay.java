package precert.checker.term;

import static precert.checker.term.Head.Form.BEGIN;
import static precert.checker.term.Head.Form.COMBINATION;
import static precert.checker.term.Head.Form.LETREC;

import precert.certificates.Proof;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

/** Applies a certificate's steps to the first term, one at a time. */
public final class Replay {
  private static final long VISITS = 200_000_000;
  private static final long VISITS_PER_STEP = 200;

  private final Expansion expansion;
  private final Analysis analysis;

  /** A replay with a budget for so many steps. */
  public Replay(Expansion expansion, int steps) {
    this.expansion = expansion;
    this.analysis = new Analysis(new Budget(VISITS + VISITS_PER_STEP * steps, "visits to nodes"));
  }

  public void apply(Proof.Step step) {
    Rewrite rewrite = new Rewrite(step, expansion, analysis);
    rule(step.rule(), rewrite);
    rewrite.finish();
  }

  /** Requires the current term to be Simple PreScheme. */
  public void requireSimple() {
    requireSimple(expansion.program.root());
  }

  private void requireSimple(Term node) {
    Head head = node.head();
    String fault = null;
    if (head == LETREC && node != expansion.program.root()) {
      fault = "a letrec is not the root";
    } else if (head == Primitive.ASHL || head == Primitive.MODULO) {
      fault = "ashl or %modulo is left";
    } else if (head instanceof Head.Lambda && !node.isBinding() && !node.isOperator()) {
      fault = "a lambda is not an operator";
    } else if (head instanceof Head.Lambda && node.isOperator() && !node.parent().isLet()) {
      fault = "a lambda has the wrong number of operands";
    }
    if (fault != null) {
      throw new Rejection("the last term is not Simple: " + fault).at(node.position().toString());
    }
    node.children().forEach(this::requireSimple);
  }

  private static void rule(String name, Rewrite step) {
    switch (name) {
      case "fold" -> PrimitiveRules.fold(step);
      case "add-zero" -> PrimitiveRules.identity(step, Primitive.ADD, 0);
      case "multiply-one" -> PrimitiveRules.identity(step, Primitive.MULTIPLY, 1);
      case "commute" -> PrimitiveRules.commute(step);
      case "associate" -> PrimitiveRules.associate(step);
      case "subtract-constant" -> PrimitiveRules.subtractConstant(step);
      case "shift-of-shift" -> PrimitiveRules.shiftOfShift(step);
      case "addr-of-addr" -> PrimitiveRules.ofAddr(step, Primitive.ADDR_ADD);
      case "ref-of-addr" -> PrimitiveRules.ofAddr(step, Primitive.VECTOR_REF);
      case "set-of-addr" -> PrimitiveRules.ofAddr(step, Primitive.VECTOR_SET);
      case "addr-zero" -> PrimitiveRules.addrZero(step);
      case "primitive-let" -> PrimitiveRules.let(step);
      case "lower" -> PrimitiveRules.lower(step);
      case "divide-by-power" -> PrimitiveRules.divideByPower(step);
      case "if-constant" -> ConditionalRules.ifConstant(step);
      case "case-constant" -> ConditionalRules.caseConstant(step);
      case "if-raise-combination" -> ConditionalRules.ifRaise(step, COMBINATION);
      case "if-raise-begin" -> ConditionalRules.ifRaise(step, BEGIN);
      case "case-raise-combination" -> ConditionalRules.caseRaise(step, COMBINATION);
      case "case-raise-begin" -> ConditionalRules.caseRaise(step, BEGIN);
      case "if-in-test" -> ConditionalRules.ifInTest(step);
      case "if-in-consequent" -> ConditionalRules.ifInBranch(step, 1);
      case "if-in-alternative" -> ConditionalRules.ifInBranch(step, 2);
      case "begin-introduction" -> BeginRules.introduction(step);
      case "begin-flatten" -> BeginRules.flatten(step);
      case "begin-drop" -> BeginRules.drop(step);
      case "begin-single" -> BeginRules.single(step);
      case "rotate-begin" -> BeginRules.rotate(step);
      case "name-lambda" -> LambdaRules.name(step);
      case "beta-invariable" -> LambdaRules.betaInvariable(step);
      case "beta-side-effect-free" -> LambdaRules.betaSideEffectFree(step);
      case "lambda-empty" -> LambdaRules.empty(step);
      case "lambda-drop" -> LambdaRules.drop(step);
      case "rotate-combination" -> LambdaRules.rotate(step);
      case "let-split" -> LambdaRules.split(step);
      case "name-operator" -> LambdaRules.nameOperator(step);
      case "letrec-substitute-body" -> LetrecRules.substitute(step, false);
      case "letrec-substitute-binding" -> LetrecRules.substitute(step, true);
      case "letrec-empty" -> LetrecRules.empty(step);
      case "letrec-drop" -> LetrecRules.drop(step);
      case "letrec-lift" -> LetrecRules.lift(step);
      case "letrec-merge-binding" -> LetrecRules.mergeBinding(step);
      case "letrec-merge-body" -> LetrecRules.mergeBody(step);
      case "letrec-eliminate" -> LetrecRules.eliminate(step);
      case "letrec-split" -> LetrecRules.split(step);
      case "lift-parameter" -> ParameterLifting.lift(step);
      case "defined-constant" -> DefinitionRules.definedConstant(step);
      case "unused-initializer" -> DefinitionRules.unusedInitializer(step);
      default -> throw new Rejection("there is no such rule");
    }
  }
}
