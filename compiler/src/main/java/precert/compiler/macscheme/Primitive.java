package precert.compiler.macscheme;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The procedures of the initial environment. {@link Operations} gives their meanings. */
enum Primitive implements Value, Expression.Binding {
  IS_ZERO("zero?", 1, false),
  SUCC("succ", 1, false),
  PRED("pred", 1, false),
  ADD("+", 0, true),
  SUBTRACT("-", 1, true),
  MULTIPLY("*", 0, true),
  QUOTIENT("quotient", 2, false),
  REMAINDER("remainder", 2, false),
  MODULO("modulo", 2, false),
  ABS("abs", 1, false),
  MIN("min", 1, true),
  MAX("max", 1, true),
  EQUAL("=", 1, true),
  LESS("<", 1, true),
  GREATER(">", 1, true),
  AT_MOST("<=", 1, true),
  AT_LEAST(">=", 1, true),
  IS_POSITIVE("positive?", 1, false),
  IS_NEGATIVE("negative?", 1, false),
  IS_EVEN("even?", 1, false),
  IS_ODD("odd?", 1, false),
  CONS("cons", 2, false),
  CAR("car", 1, false),
  CDR("cdr", 1, false),
  CAAR("caar", 1, false),
  CADR("cadr", 1, false),
  CDAR("cdar", 1, false),
  CDDR("cddr", 1, false),
  CADDR("caddr", 1, false),
  LIST("list", 0, true),
  LENGTH("length", 1, false),
  APPEND("append", 0, true),
  REVERSE("reverse", 1, false),
  NOT("not", 1, false),
  IS_EQ("eq?", 2, false),
  IS_EQV("eqv?", 2, false),
  IS_EQUAL("equal?", 2, false),
  IS_NULL("null?", 1, false),
  IS_PAIR("pair?", 1, false),
  IS_NUMBER("number?", 1, false),
  IS_BOOLEAN("boolean?", 1, false),
  IS_SYMBOL("symbol?", 1, false),
  IS_STRING("string?", 1, false),
  IS_PROCEDURE("procedure?", 1, false),
  DISPLAY("display", 1, false),
  WRITE("write", 1, false),
  NEWLINE("newline", 0, false),
  ERROR("error", 1, true);

  private static final Map<String, Primitive> BY_NAME = new HashMap<>();

  static {
    for (Primitive primitive : values()) {
      BY_NAME.put(primitive.spelling, primitive);
    }
  }

  final int operands;
  final boolean takesMore;
  private final String spelling;

  Primitive(String spelling, int operands, boolean takesMore) {
    this.spelling = spelling;
    this.operands = operands;
    this.takesMore = takesMore;
  }

  static @Nullable Primitive named(String name) {
    return BY_NAME.get(name);
  }

  @Override
  public String spelling() {
    return spelling;
  }
}
