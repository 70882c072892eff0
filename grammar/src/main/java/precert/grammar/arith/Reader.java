package precert.grammar.arith;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import precert.grammar.ReadError;
import precert.grammar.ReadError.Kind;
import precert.grammar.Tokens;
import precert.grammar.arith.ArithParser.OperandContext;
import precert.grammar.arith.ArithParser.ProductContext;
import precert.grammar.arith.ArithParser.SumContext;
import precert.grammar.arith.Expression.Operator;

/** Reads an arithmetic expression. It recurses as deeply as the parentheses nest. */
public final class Reader {
  private static final String OPERAND = "an integer, a variable or (";

  private Reader() {}

  /** The expression in a text. A fault is a {@link ReadError}. */
  public static Expression read(String text) {
    Tokens tokens = Tokens.of(new ArithLexer(CharStreams.fromString(text)), Tokens.MAX_COUNT);
    judge(tokens.all());
    return sum(Tokens.trusting(new ArithParser(tokens.stream())).text().sum());
  }

  private static void judge(List<Token> tokens) {
    Deque<Token> open = new ArrayDeque<>();
    boolean operandIsDue = true;
    Token previous = tokens.get(0);
    for (Token token : tokens) {
      int type = token.getType();
      boolean starts =
          type == ArithLexer.INTEGER || type == ArithLexer.NAME || type == ArithLexer.OPEN;
      if (type == Token.EOF && operandIsDue) {
        String wanted = previous.getType() == Token.EOF ? "an expression" : "an operand after this";
        throw new ReadError(Kind.EXPECTED, previous, wanted, "the end of the file");
      } else if (type == ArithLexer.OTHER || starts != operandIsDue) {
        throw new ReadError(
            Kind.EXPECTED, token, operandIsDue ? OPERAND : "+ or *", token.getText());
      } else if (type == ArithLexer.OPEN) {
        open.push(token);
      } else if (type == ArithLexer.CLOSE && open.poll() == null) {
        throw new ReadError(Kind.UNOPENED_LIST, token);
      }
      if (open.size() > Tokens.MAX_NESTING) {
        throw new ReadError(Kind.NESTED_TOO_DEEPLY, token, Integer.toString(Tokens.MAX_NESTING));
      }
      operandIsDue = type == ArithLexer.OPEN || type == ArithLexer.PLUS || type == ArithLexer.TIMES;
      previous = token;
    }
    if (!open.isEmpty()) {
      throw new ReadError(Kind.UNCLOSED_LIST, open.element());
    }
  }

  private static Expression sum(SumContext sum) {
    List<Expression> terms = new ArrayList<>();
    for (ProductContext product : sum.product()) {
      List<Expression> factors = new ArrayList<>();
      for (OperandContext operand : product.operand()) {
        factors.add(operand(operand));
      }
      terms.add(operation(Operator.PRODUCT, factors));
    }
    return operation(Operator.SUM, terms);
  }

  private static Expression operand(OperandContext operand) {
    Token first = operand.getStart();
    return switch (first.getType()) {
      case ArithLexer.INTEGER -> new Expression.Constant(first.getText());
      case ArithLexer.NAME ->
          new Expression.Variable(
              first.getText(), first.getLine(), first.getCharPositionInLine() + 1);
      default -> sum(operand.sum());
    };
  }

  private static Expression operation(Operator operator, List<Expression> operands) {
    return operands.size() == 1 ? operands.get(0) : new Expression.Operation(operator, operands);
  }
}
