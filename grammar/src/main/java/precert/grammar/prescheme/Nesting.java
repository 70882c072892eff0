package precert.grammar.prescheme;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.Token;
import precert.grammar.prescheme.SyntaxError.Kind;

/**
 * Finds every fault of structure before the parser runs. The parser would notice an unclosed list
 * only at the end of the text, and too deep a one by running out of stack.
 */
record Nesting(int file, List<Token> tokens) {
  List<SyntaxError> faults(boolean endsInComment) {
    if (endsInComment) {
      return fault(Kind.UNCLOSED_COMMENT, tokens.get(tokens.size() - 2), "");
    }
    Deque<Token> open = new ArrayDeque<>();
    for (Token token : tokens) {
      int type = token.getType();
      boolean ends = type == PreSchemeLexer.CLOSE || type == Token.EOF;
      if (ends && !open.isEmpty() && open.element().getType() != PreSchemeLexer.OPEN) {
        return fault(Kind.MISSING_DATUM, open.element(), open.element().getText());
      }
      switch (type) {
        case PreSchemeLexer.COMMENT_START, Token.EOF -> {}
        case PreSchemeLexer.UNCLOSED_STRING -> {
          return fault(Kind.UNCLOSED_STRING, firstOverLines(token), "");
        }
        case PreSchemeLexer.OPEN, PreSchemeLexer.QUOTE, PreSchemeLexer.DATUM_COMMENT -> {
          open.push(token);
          if (open.size() > Reader.MAX_NESTING) {
            return fault(Kind.NESTED_TOO_DEEPLY, token, Integer.toString(Reader.MAX_NESTING));
          }
        }
        case PreSchemeLexer.CLOSE -> {
          if (open.poll() == null) {
            return List.of(new Indentation(file, tokens).surplus(token));
          }
          endDatum(open);
        }
        default -> endDatum(open);
      }
    }
    return open.isEmpty() ? List.of() : new Indentation(file, tokens).missing(open.getLast());
  }

  /** A string that lacks its quote swallows text up to the next one, and so on to the last. */
  private Token firstOverLines(Token unclosed) {
    for (Token token : tokens) {
      String text = token.getText();
      int lastLine = text.lastIndexOf('\n');
      boolean endsInCode = lastLine >= 0 && text.indexOf('(', lastLine) >= 0;
      if (token.getType() == PreSchemeLexer.STRING && endsInCode) {
        return token;
      }
    }
    return unclosed;
  }

  /** A datum completes the quotes before it, and then at most one datum comment. */
  private static void endDatum(Deque<Token> open) {
    while (!open.isEmpty() && open.element().getType() != PreSchemeLexer.OPEN) {
      if (open.pop().getType() == PreSchemeLexer.DATUM_COMMENT) {
        return;
      }
    }
  }

  private List<SyntaxError> fault(Kind kind, Token at, String subject) {
    return List.of(new SyntaxError(kind, Place.of(file, at), subject));
  }
}
