package precert.grammar.macscheme;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import precert.grammar.ReadError;
import precert.grammar.ReadError.Kind;
import precert.grammar.Tokens;
import precert.grammar.macscheme.MacSchemeParser.DatumContext;

/** Reads the files of one core Scheme program. It recurses as deeply as the text nests. */
public final class Reader {
  private static final List<String> BOOLEANS = List.of("#t", "#f", "#true", "#false");

  /** A list or a quote that is open. */
  private static final class Open {
    final Token token;
    int items;
    int dotAfter = -1;

    Open(Token token) {
      this.token = token;
    }
  }

  private int tokensLeft;
  private int file;

  /** A reader that takes so many tokens in all. */
  public Reader(int tokens) {
    tokensLeft = tokens;
  }

  /** The data in the next file. A fault is a {@link ReadError}. */
  public List<Datum> read(String text) {
    file++;
    Tokens tokens = Tokens.of(new MacSchemeLexer(CharStreams.fromString(text)), tokensLeft);
    tokensLeft -= tokens.all().size() - 1;
    Deque<Open> open = new ArrayDeque<>();
    for (Token token : tokens.all()) {
      judge(token, open);
    }
    return data(Tokens.trusting(new MacSchemeParser(tokens.stream())).text().datum());
  }

  private static void judge(Token token, Deque<Open> open) {
    int type = token.getType();
    Open inner = open.peek();
    boolean ends = type == MacSchemeLexer.CLOSE || type == MacSchemeLexer.DOT || type == Token.EOF;
    if (inner != null) {
      if (ends && inner.token.getType() == MacSchemeLexer.QUOTE) {
        throw new ReadError(Kind.MISSING_DATUM, inner.token, "'");
      } else if (type == Token.EOF) {
        throw new ReadError(Kind.UNCLOSED_LIST, inner.token);
      } else if (inner.dotAfter >= 0
          && (type == MacSchemeLexer.CLOSE) != (inner.items > inner.dotAfter)) {
        throw new ReadError(Kind.MISPLACED_DOT, token);
      }
    }
    switch (type) {
      case Token.EOF -> {}
      case MacSchemeLexer.UNCLOSED_COMMENT -> throw new ReadError(Kind.UNCLOSED_COMMENT, token);
      case MacSchemeLexer.OTHER ->
          throw token.getText().equals("\"")
              ? new ReadError(Kind.UNCLOSED_STRING, token)
              : new ReadError(Kind.EXPECTED, token, "a datum", token.getText());
      case MacSchemeLexer.OPEN, MacSchemeLexer.QUOTE -> {
        if (open.size() == Tokens.MAX_NESTING) {
          throw new ReadError(Kind.NESTED_TOO_DEEPLY, token, Integer.toString(Tokens.MAX_NESTING));
        }
        open.push(new Open(token));
      }
      case MacSchemeLexer.DOT -> {
        if (inner == null || inner.items == 0 || inner.dotAfter >= 0) {
          throw new ReadError(Kind.MISPLACED_DOT, token);
        }
        inner.dotAfter = inner.items;
      }
      case MacSchemeLexer.CLOSE -> {
        if (open.poll() == null) {
          throw new ReadError(Kind.UNOPENED_LIST, token);
        }
        endDatum(open);
      }
      default -> {
        kind(token);
        endDatum(open);
      }
    }
  }

  private static void endDatum(Deque<Open> open) {
    while (!open.isEmpty() && open.element().token.getType() == MacSchemeLexer.QUOTE) {
      open.pop();
    }
    if (!open.isEmpty()) {
      open.element().items++;
    }
  }

  private static Datum.Kind kind(Token token) {
    String text = token.getText();
    if (token.getType() == MacSchemeLexer.STRING) {
      for (int i = text.indexOf('\\'); i >= 0; i = text.indexOf('\\', i + 2)) {
        if ("\"\\nt".indexOf(text.charAt(i + 1)) < 0) {
          String escape = text.substring(i, text.offsetByCodePoints(i, 2));
          throw new ReadError(
              Kind.EXPECTED, token, "one of the escapes \\\" \\\\ \\n and \\t", escape);
        }
      }
      return Datum.Kind.STRING;
    } else if (text.startsWith("#")) {
      if (!BOOLEANS.contains(text)) {
        throw new ReadError(Kind.EXPECTED, token, "#t or #f", text);
      }
      return Datum.Kind.BOOLEAN;
    }
    int start = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    if (end > start && end < text.length() && "./".indexOf(text.charAt(end)) >= 0) {
      throw new ReadError(Kind.EXPECTED, token, "an integer", text);
    }
    return end > start && end == text.length() ? Datum.Kind.INTEGER : Datum.Kind.NAME;
  }

  private List<Datum> data(List<DatumContext> contexts) {
    List<Datum> data = new ArrayList<>(contexts.size());
    for (DatumContext context : contexts) {
      data.add(datum(context));
    }
    return data;
  }

  private Datum datum(DatumContext context) {
    Token first = context.getStart();
    Datum.Place place = new Datum.Place(file, first.getLine(), first.getCharPositionInLine() + 1);
    if (context.getChildCount() == 1) {
      return new Datum.Atom(kind(first), first.getText(), place);
    }
    List<Datum> items = data(context.datum());
    if (first.getType() == MacSchemeLexer.QUOTE) {
      items.add(0, new Datum.Atom(Datum.Kind.NAME, "quote", place));
    }
    Datum tail = context.DOT() == null ? null : items.remove(items.size() - 1);
    return new Datum.Form(items, tail, place);
  }
}
