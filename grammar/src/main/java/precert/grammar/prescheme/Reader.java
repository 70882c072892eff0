package precert.grammar.prescheme;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.ParseTree;
import precert.grammar.prescheme.PreSchemeParser.CommentContext;
import precert.grammar.prescheme.PreSchemeParser.DatumContext;
import precert.grammar.prescheme.SyntaxError.Kind;

/** Reads PreScheme text. It recurses as deeply as the text nests. */
public final class Reader {
  /** How many lists, quotes and datum comments may be open at once. */
  public static final int MAX_NESTING = 100_000;

  private Reader() {}

  public static List<Datum> read(String text) throws SyntaxError {
    PreSchemeLexer lexer = new PreSchemeLexer(CharStreams.fromString(text));
    CommonTokenStream tokens = new CommonTokenStream(lexer);
    tokens.fill();
    checkNesting(tokens.getTokens(), lexer._mode == PreSchemeLexer.COMMENT);
    PreSchemeParser parser = new PreSchemeParser(tokens);
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setErrorHandler(new BailErrorStrategy());
    return data(parser.text());
  }

  /**
   * Finds every fault of structure before the parser runs. The parser would notice an unclosed list
   * only at the end of the text, and too deep a one by running out of stack.
   */
  private static void checkNesting(List<Token> tokens, boolean endsInComment) throws SyntaxError {
    if (endsInComment) {
      throw error(Kind.UNCLOSED_COMMENT, tokens.get(tokens.size() - 2));
    }
    Deque<Token> open = new ArrayDeque<>();
    for (Token token : tokens) {
      switch (token.getType()) {
        case PreSchemeLexer.COMMENT_START -> {}
        case PreSchemeLexer.UNCLOSED_STRING -> throw error(Kind.UNCLOSED_STRING, token);
        case PreSchemeLexer.OPEN, PreSchemeLexer.QUOTE, PreSchemeLexer.DATUM_COMMENT -> {
          open.push(token);
          if (open.size() > MAX_NESTING) {
            throw error(Kind.NESTED_TOO_DEEPLY, token, Integer.toString(MAX_NESTING));
          }
        }
        case PreSchemeLexer.CLOSE -> {
          if (open.isEmpty()) {
            throw error(Kind.UNOPENED_LIST, token);
          }
          requireList(open.pop());
          endDatum(open);
        }
        case Token.EOF -> {
          if (!open.isEmpty()) {
            requireList(open.element());
            throw error(Kind.UNCLOSED_LIST, open.element());
          }
        }
        default -> endDatum(open);
      }
    }
  }

  private static void requireList(Token opener) throws SyntaxError {
    if (opener.getType() != PreSchemeLexer.OPEN) {
      throw error(Kind.MISSING_DATUM, opener, opener.getText());
    }
  }

  /** A datum completes the quotes before it, and then at most one datum comment. */
  private static void endDatum(Deque<Token> open) {
    while (!open.isEmpty() && open.element().getType() != PreSchemeLexer.OPEN) {
      if (open.pop().getType() == PreSchemeLexer.DATUM_COMMENT) {
        return;
      }
    }
  }

  private static List<Datum> data(ParserRuleContext context) throws SyntaxError {
    List<Datum> data = new ArrayList<>(context.getChildCount());
    for (ParseTree child : context.children) {
      if (child instanceof DatumContext datum) {
        data.add(datum(datum));
      } else if (child instanceof CommentContext comment) {
        data(comment); // What is commented out must still be a datum.
      }
    }
    return data;
  }

  private static Datum datum(DatumContext context) throws SyntaxError {
    Token start = context.getStart();
    if (context.getChildCount() == 1) {
      return Atoms.read(start);
    }
    int column = start.getCharPositionInLine() + 1;
    List<Datum> items = data(context);
    if (start.getType() == PreSchemeLexer.QUOTE) {
      items.add(0, new Datum.Name("quote", start.getLine(), column));
    }
    return new Datum.Form(items, start.getLine(), column);
  }

  private static SyntaxError error(Kind kind, Token at) {
    return error(kind, at, "");
  }

  private static SyntaxError error(Kind kind, Token at, String subject) {
    return new SyntaxError(kind, at.getLine(), at.getCharPositionInLine() + 1, subject);
  }
}
