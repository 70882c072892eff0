package precert.grammar;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import precert.grammar.ReadError.Kind;

/** A text's tokens, which a reader judges before its parser runs, to say exactly what is wrong. */
public record Tokens(List<Token> all) {
  /** The most tokens in one program. */
  public static final int MAX_COUNT = 1_000_000;

  /** The most parentheses and quotes that may be open at once. */
  public static final int MAX_NESTING = 100_000;

  /** The tokens up to and with the end of the text, if they fit in what is left of the limit. */
  public static Tokens of(Lexer lexer, int allowed) {
    List<Token> all = new ArrayList<>();
    Token token;
    do {
      token = lexer.nextToken();
      if (token.getText().indexOf(SourceText.MALFORMED) >= 0) {
        throw new ReadError(Kind.MALFORMED_BYTES, token);
      }
      if (all.size() == allowed && token.getType() != Token.EOF) {
        throw new ReadError(Kind.PROGRAM_TOO_LARGE, token, MAX_COUNT + " tokens");
      }
      all.add(token);
    } while (token.getType() != Token.EOF);
    return new Tokens(all);
  }

  public TokenStream stream() {
    return new CommonTokenStream(new ListTokenSource(all));
  }

  /** Sets up a parser for tokens that are known to be well formed. */
  public static <P extends Parser> P trusting(P parser) {
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setErrorHandler(new BailErrorStrategy());
    return parser;
  }
}
