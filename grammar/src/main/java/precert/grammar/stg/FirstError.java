package precert.grammar.stg;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import precert.grammar.SourceText;
import precert.grammar.stg.SyntaxError.Kind;

/** Stops the parser at its first error, and says what could have come there. */
final class FirstError extends DefaultErrorStrategy {
  private static final String END = "the end of the file";

  @Override
  public void sync(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException error) {
    throw error(parser);
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw error(parser);
  }

  private static SyntaxError error(Parser parser) {
    Token found = parser.getCurrentToken();
    Syntax.Word place = Reader.word(found);
    if (found.getType() == FunLexer.NUMBER) {
      return new SyntaxError(Kind.NUMBER, place);
    } else if (found.getText().charAt(0) == SourceText.MALFORMED) {
      return new SyntaxError(Kind.MALFORMED_BYTES, place);
    } else if (found.getType() != Token.EOF) {
      return new SyntaxError(Kind.UNEXPECTED, place, expected(parser), "'" + place.text() + "'");
    }
    // What is missing belongs just after the last token, not after the comments that follow it.
    if (found.getTokenIndex() > 0) {
      Syntax.Word last = Reader.word(parser.getTokenStream().LT(-1));
      place =
          new Syntax.Word("", place.number(), last.line(), last.column() + last.text().length());
    }
    return new SyntaxError(Kind.UNEXPECTED, place, expected(parser), END);
  }

  private static String expected(Parser parser) {
    IntervalSet types = parser.getExpectedTokens();
    if (types.contains(FunLexer.LAMBDA)) {
      return "an expression";
    }
    List<String> choices = new ArrayList<>();
    // The parser has already left the list that a semicolon, or a name after one, would continue.
    if (types.contains(FunLexer.IN) || types.contains(FunLexer.CLOSE_BRACE)) {
      String last = parser.getTokenStream().LT(-1).getText();
      boolean inCase = parser.getContext() instanceof FunParser.AtomContext;
      choices.add(!last.equals(";") ? "';'" : inCase ? "a constructor" : "a variable");
    }
    for (int type : types.toList()) {
      choices.add(
          switch (type) {
            case Token.EOF -> END;
            case FunLexer.VARIABLE -> "a variable";
            case FunLexer.CONSTRUCTOR -> "a constructor";
            default -> parser.getVocabulary().getLiteralName(type);
          });
    }
    return String.join(" or ", choices);
  }
}
