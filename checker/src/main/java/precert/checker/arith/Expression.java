package precert.checker.arith;

import java.util.Set;
import java.util.TreeSet;
import precert.checker.arith.Symbols.Operator;
import precert.checker.arith.Symbols.Term;
import precert.checker.refusal.Fault;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** A source text, read straight to its value on symbols: the paper's equation 2.1. */
public final class Expression {
  private static final int MAX_NESTING = 100_000;
  private static final int END = -1;

  final Symbols symbols = new Symbols();
  final Set<String> variables = new TreeSet<>();
  final Term value;
  private final String text;
  private int index;
  private int line = 1;

  public Expression(String text) {
    this.text = text;
    value = sum(0);
    require(peek() == END, "an operator or the end is needed");
  }

  private Term sum(int nesting) {
    Term term = product(nesting);
    while (skip('+')) {
      term = symbols.apply(Operator.SUM, term, product(nesting));
    }
    return term;
  }

  private Term product(int nesting) {
    Term term = operand(nesting);
    while (skip('*')) {
      term = symbols.apply(Operator.PRODUCT, term, operand(nesting));
    }
    return term;
  }

  private Term operand(int nesting) {
    if (skip('(')) {
      if (nesting >= MAX_NESTING) {
        throw new Rejection(new Fault.Limit(MAX_NESTING, "nested parentheses"))
            .at(new Position(1, line));
      }
      Term term = sum(nesting + 1);
      require(skip(')'), "a ) is needed");
      return term;
    }
    int start = index;
    boolean named = isLetter(at(index));
    index += at(index) == '-' ? 1 : 0;
    while (isDigit(at(index)) || (named && isLetter(at(index)))) {
      index++;
    }
    String word = text.substring(start, index);
    require(named || isInteger(word), "an integer, a name or a ( is needed");
    if (named) {
      variables.add(word);
    }
    return symbols.leaf(word);
  }

  static boolean isInteger(String word) {
    String digits = word.substring(word.startsWith("-") ? 1 : 0);
    return !digits.isEmpty() && digits.chars().allMatch(Expression::isDigit);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  private boolean skip(char token) {
    boolean found = peek() == token;
    index += found ? 1 : 0;
    return found;
  }

  /** Passes space and comments, and gives the character after them. */
  private int peek() {
    for (boolean comment = false; at(index) != END; index++) {
      int c = at(index);
      comment = c != '\n' && (comment || c == ';' || c == '#' || text.startsWith("--", index));
      if (!comment && " \t\n\f".indexOf(c) < 0) {
        break;
      }
      line += c == '\n' ? 1 : 0;
    }
    return at(index);
  }

  private int at(int place) {
    return place < text.length() ? text.charAt(place) : END;
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new Rejection(message).at(new Position(1, line));
    }
  }
}
