package precert.compiler.prescheme.rewrite;

import java.util.List;
import java.util.Locale;

/** The rules of docs/format/rules.md, each with the side conditions that its steps list. */
enum Rule {
  FOLD,
  ADD_ZERO,
  MULTIPLY_ONE,
  COMMUTE,
  ASSOCIATE("side-effect-free"),
  SUBTRACT_CONSTANT,
  SHIFT_OF_SHIFT("same-direction"),
  ADDR_OF_ADDR,
  REF_OF_ADDR,
  SET_OF_ADDR("side-effect-free"),
  ADDR_ZERO,
  RESULT_OF_VALUES("side-effect-free"),
  PRIMITIVE_LET,
  IF_CONSTANT,
  CASE_CONSTANT,
  IF_RAISE_COMBINATION,
  IF_RAISE_BEGIN,
  CASE_RAISE_COMBINATION,
  CASE_RAISE_BEGIN,
  IF_IN_TEST,
  IF_IN_CONSEQUENT("same-test", "side-effect-free"),
  IF_IN_ALTERNATIVE("same-test", "side-effect-free"),
  BEGIN_INTRODUCTION("unreferenced"),
  BEGIN_FLATTEN,
  BEGIN_DROP("side-effect-free"),
  BEGIN_SINGLE,
  NAME_LAMBDA,
  BETA_INVARIABLE("invariable"),
  BETA_SIDE_EFFECT_FREE("side-effect-free", "almost-side-effect-free", "not-delayed"),
  LAMBDA_EMPTY,
  LAMBDA_DROP("unreferenced", "side-effect-free"),
  LETREC_SUBSTITUTE_BODY,
  LETREC_SUBSTITUTE_BINDING,
  LETREC_EMPTY,
  LETREC_DROP("unreferenced"),
  LETREC_LIFT("not-captured"),
  LETREC_MERGE_BINDING("not-captured"),
  LETREC_MERGE_BODY,
  LETREC_ELIMINATE("unreferenced"),
  ROTATE_COMBINATION("invariable"),
  ROTATE_BEGIN("invariable"),
  DEFINED_CONSTANT("immutable"),
  UNUSED_INITIALIZER("immutable", "unreferenced", "side-effect-free"),
  LIFT_PARAMETER("in-scope", "only-called"),
  LETREC_SPLIT("not-captured"),
  LETREC_COPY,
  LET_SPLIT,
  NAME_OPERATOR,
  LOWER,
  DIVIDE_BY_POWER;

  final String spelling = name().toLowerCase(Locale.ROOT).replace('_', '-');

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
  final List<String> conditions;

  Rule(String... conditions) {
    this.conditions = List.of(conditions);
  }
}
