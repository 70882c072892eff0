package precert.checker.prescheme.rewrite;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;
import static precert.checker.refusal.Rejection.requireFound;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** A rule of docs/format/rules.md, and the table of them all. */
@FunctionalInterface
interface Rule {
  Map<String, Rule> BY_NAME =
      Map.ofEntries(
          plain("fold", PrimitiveRules::fold),
          plain("add-zero", PrimitiveRules::addZero),
          plain("multiply-one", PrimitiveRules::multiplyOne),
          plain("commute", PrimitiveRules::commute),
          plain("associate", PrimitiveRules::associate),
          plain("subtract-constant", PrimitiveRules::subtractConstant),
          plain("shift-of-shift", PrimitiveRules::shiftOfShift),
          plain("addr-of-addr", PrimitiveRules::addrOfAddr),
          plain("ref-of-addr", PrimitiveRules::refOfAddr),
          plain("set-of-addr", PrimitiveRules::setOfAddr),
          plain("addr-zero", PrimitiveRules::addrZero),
          plain("result-of-values", PrimitiveRules::resultOfValues),
          plain("primitive-let", PrimitiveRules::primitiveLet),
          plain("lower", PrimitiveRules::lower),
          plain("divide-by-power", PrimitiveRules::divideByPower),
          plain("if-constant", ControlRules::ifConstant),
          plain("case-constant", ControlRules::caseConstant),
          plain("if-raise-combination", ControlRules::ifRaiseCombination),
          plain("if-raise-begin", ControlRules::ifRaiseBegin),
          plain("case-raise-combination", ControlRules::caseRaiseCombination),
          plain("case-raise-begin", ControlRules::caseRaiseBegin),
          plain("if-in-test", ControlRules::ifInTest),
          plain("if-in-consequent", ControlRules::ifInConsequent),
          plain("if-in-alternative", ControlRules::ifInAlternative),
          plain("begin-flatten", ControlRules::beginFlatten),
          plain("begin-drop", ControlRules::beginDrop),
          plain("begin-single", ControlRules::beginSingle),
          plain("rotate-begin", ControlRules::rotateBegin),
          plain("defined-constant", ControlRules::definedConstant),
          plain("unused-initializer", ControlRules::unusedInitializer),
          plain("begin-introduction", LambdaRules::beginIntroduction),
          plain("name-lambda", LambdaRules::nameLambda),
          withArgument("beta-invariable", LambdaRules::betaInvariable),
          withArgument("beta-side-effect-free", LambdaRules::betaSideEffectFree),
          plain("lambda-empty", LambdaRules::lambdaEmpty),
          withArgument("lambda-drop", LambdaRules::lambdaDrop),
          plain("rotate-combination", LambdaRules::rotateCombination),
          plain("let-split", LambdaRules::letSplit),
          plain("name-operator", LambdaRules::nameOperator),
          plain("letrec-substitute-body", LetrecRules::substituteInBody),
          plain("letrec-substitute-binding", LetrecRules::substituteInBinding),
          plain("letrec-empty", LetrecRules::empty),
          withArguments("letrec-drop", LetrecRules::drop),
          withArgument("letrec-lift", LetrecRules::lift),
          plain("letrec-merge-binding", LetrecRules::mergeBinding),
          plain("letrec-merge-body", LetrecRules::mergeBody),
          plain("letrec-eliminate", LetrecRules::eliminate),
          withArguments("letrec-split", LetrecRules::split),
          withArguments("letrec-copy", LetrecRules::copy),
          withArgument("lift-parameter", LetrecRules::liftParameter));

  /** Matches the pattern, tests the side conditions and edits the term, or rejects. */
  void apply(Step step);

  static Rule named(String name) {
    return requireFound(BY_NAME.get(name), "there is no such rule");
  }

  private static Map.Entry<String, Rule> plain(String name, Consumer<Step> rule) {
    return withArguments(
        name,
        step -> {
          require(step.arguments.isEmpty(), "the rule takes no arguments");
          rule.accept(step);
        });
  }

  private static Map.Entry<String, Rule> withArgument(String name, ObjIntConsumer<Step> rule) {
    return withArguments(
        name,
        step -> {
          requireEqual("the number of arguments", 1, step.arguments.size());
          rule.accept(step, step.arguments.get(0));
        });
  }

  private static Map.Entry<String, Rule> withArguments(String name, Rule rule) {
    return Map.entry(name, rule);
  }
}
