package precert.compiler.arith;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import precert.certificates.Json;
import precert.compiler.certificate.JsonValues;
import precert.compiler.language.Language;
import precert.grammar.arith.Expression;
import precert.grammar.arith.Expression.Operation;
import precert.grammar.arith.Expression.Variable;

/** The paper's {@code compile(e, t)}, with the variables in registers 0 to t - 1. */
final class Compilation implements Language.Output {
  private final Map<String, Integer> map = new LinkedHashMap<>();
  private final StringBuilder code = new StringBuilder();

  Compilation(Expression expression) {
    compile(expression, 0);
  }

  /** Equation 4.2, with {@code t + depth} as the first free register. */
  private void compile(Expression expression, int depth) {
    if (expression instanceof Expression.Constant constant) {
      emit("li", constant.spelling());
    } else if (expression instanceof Variable variable) {
      int register = map.computeIfAbsent(variable.name(), name -> map.size());
      emit("load", variable.name().equals("t") ? Integer.toString(register) : variable.name());
    } else {
      Operation operation = (Operation) expression;
      List<Expression> operands = operation.operands();
      String temporary = depth == 0 ? "t" : "t + " + depth;
      compile(operands.get(0), depth);
      for (Expression operand : operands.subList(1, operands.size())) {
        emit("sto", temporary);
        compile(operand, depth + 1);
        emit(operation.operator() == Expression.Operator.SUM ? "add" : "mul", temporary);
      }
    }
  }

  private void emit(String mnemonic, String operand) {
    code.append(mnemonic).append(' ').append(operand).append('\n');
  }

  @Override
  public byte[] code() {
    return code.toString().getBytes(UTF_8);
  }

  @Override
  public Json.Members body() {
    return new Json.Members()
        .put("variables", JsonValues.members(map, Json.Int::new))
        .put("t", map.size());
  }
}
