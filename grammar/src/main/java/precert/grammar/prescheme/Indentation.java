package precert.grammar.prescheme;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import precert.grammar.prescheme.SyntaxError.Kind;

/** Places a missing or surplus parenthesis: a list's items are indented further than the list. */
final class Indentation {
  private static final int TAB_STOP = 8;

  private final int file;
  private final List<Token> tokens;

  /** Each token's column as an editor shows it, from 0. */
  private final int[] columns;

  Indentation(int file, List<Token> tokens) {
    this.file = file;
    this.tokens = tokens;
    columns = new int[tokens.size()];
    CharStream input = tokens.get(0).getInputStream();
    int[] text = input.getText(Interval.of(0, input.size() - 1)).codePoints().toArray();
    int column = 0;
    int offset = 0;
    for (Token token : tokens) {
      for (; offset < token.getStartIndex(); offset++) {
        int step = text[offset] == '\t' ? TAB_STOP - column % TAB_STOP : 1;
        column = text[offset] == '\n' ? 0 : column + step;
      }
      columns[token.getTokenIndex()] = column;
    }
  }

  /**
   * An error for each form from this unclosed one on, up to the next in the margin, that is open.
   */
  List<SyntaxError> missing(Token outermost) {
    List<SyntaxError> errors = new ArrayList<>();
    int start = outermost.getTokenIndex();
    while (start < tokens.size() - 1) {
      int end = start;
      int depth = 0;
      do {
        depth += change(end++);
      } while (end < tokens.size() - 1 && !startsForm(end));
      if (depth > 0) {
        errors.add(unclosed(start, end));
      }
      start = end;
    }
    if (errors.isEmpty()) {
      errors.add(new SyntaxError(Kind.UNCLOSED_LIST, Place.of(file, outermost), ""));
    }
    return errors;
  }

  /** Blames the first list that is still open at a line that is not indented within it. */
  private SyntaxError unclosed(int start, int end) {
    Deque<Token> open = new ArrayDeque<>();
    int at = start;
    for (; at < end && (open.isEmpty() || !isOutside(at, open.element())); at++) {
      if (change(at) > 0) {
        open.push(tokens.get(at));
      } else if (change(at) < 0) {
        open.poll();
      }
    }
    Optional<Place> hint = at == tokens.size() - 1 ? Optional.empty() : Optional.of(place(at));
    return new SyntaxError(Kind.UNCLOSED_LIST, Place.of(file, open.element()), "", hint);
  }

  /** The hint is the first parenthesis that closes a list whose items go on in the next line. */
  SyntaxError surplus(Token closer) {
    int start = closer.getTokenIndex();
    while (start > 0 && !startsForm(start)) {
      start--;
    }
    Deque<Token> open = new ArrayDeque<>();
    Optional<Place> hint = Optional.empty();
    for (int at = start; at < closer.getTokenIndex() && hint.isEmpty(); at++) {
      Token closed = change(at) < 0 ? open.poll() : null;
      if (change(at) > 0) {
        open.push(tokens.get(at));
      } else if (closed != null
          && startsLine(at + 1)
          && columns[at + 1] > columns[closed.getTokenIndex()]) {
        hint = Optional.of(place(at));
      }
    }
    return new SyntaxError(Kind.UNOPENED_LIST, Place.of(file, closer), "", hint);
  }

  private boolean isOutside(int at, Token list) {
    return startsLine(at) && columns[at] <= columns[list.getTokenIndex()];
  }

  /** Whether a token is the first datum of its line. */
  private boolean startsLine(int at) {
    Token before = tokens.get(at - 1);
    return change(at) >= 0
        && tokens.get(at).getType() != PreSchemeLexer.COMMENT_START
        && before.getLine() < tokens.get(at).getLine()
        && !before.getText().contains("\n");
  }

  private boolean startsForm(int at) {
    return columns[at] == 0 && change(at) > 0;
  }

  private int change(int at) {
    int type = tokens.get(at).getType();
    return type == PreSchemeLexer.OPEN ? 1 : type == PreSchemeLexer.CLOSE ? -1 : 0;
  }

  private Place place(int at) {
    return Place.of(file, tokens.get(at));
  }
}
