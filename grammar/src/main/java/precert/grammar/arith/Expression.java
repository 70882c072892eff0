package precert.grammar.arith;

import java.util.List;

/** McCarthy and Painter's abstract syntax. */
public sealed interface Expression {
  record Constant(String spelling) implements Expression {}

  record Variable(String name, int line, int column) implements Expression {}

  /** Two or more operands, grouped to the left. As a list, a long sum needs no deep recursion. */
  record Operation(Operator operator, List<Expression> operands) implements Expression {}

  enum Operator {
    SUM,
    PRODUCT
  }
}
