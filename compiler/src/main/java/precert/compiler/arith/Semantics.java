package precert.compiler.arith;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.language.Console;
import precert.grammar.arith.Expression;

/** The paper's {@code value(e, ξ)}, for a state ξ that has every variable. */
record Semantics(Map<String, BigInteger> state, @Nullable Console trace) {
  BigInteger value(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return show(constant.spelling(), new BigInteger(constant.spelling()));
    } else if (expression instanceof Expression.Variable variable) {
      return show(variable.name(), Objects.requireNonNull(state.get(variable.name())));
    }
    Expression.Operation operation = (Expression.Operation) expression;
    boolean sum = operation.operator() == Expression.Operator.SUM;
    List<Expression> operands = operation.operands();
    BigInteger left = value(operands.get(0));
    for (Expression operand : operands.subList(1, operands.size())) {
      BigInteger right = value(operand);
      String shown = trace == null ? "" : left + (sum ? " + " : " * ") + right;
      left = show(shown, sum ? left.add(right) : left.multiply(right));
    }
    return left;
  }

  private BigInteger show(String expression, BigInteger value) {
    if (trace != null) {
      trace.trace("value(" + expression + ") = " + value);
    }
    return value;
  }
}
