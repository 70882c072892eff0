package precert.grammar.prescheme;

import java.util.ArrayList;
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

  /**
   * What a text holds.
   *
   * @param parsed false if its structure is at fault, so that no data could be told apart
   */
  public record Result(List<Datum> data, List<SyntaxError> errors, boolean parsed) {}

  private final int file;
  private final List<SyntaxError> errors = new ArrayList<>();
  private boolean sawBracket;

  private Reader(int file) {
    this.file = file;
  }

  /** Reads a text. Every place in the result has the given file's number. */
  public static Result read(String text, int file) {
    PreSchemeLexer lexer = new PreSchemeLexer(CharStreams.fromString(text));
    CommonTokenStream tokens = new CommonTokenStream(lexer);
    tokens.fill();
    List<SyntaxError> faults =
        new Nesting(file, tokens.getTokens()).faults(lexer._mode == PreSchemeLexer.COMMENT);
    if (!faults.isEmpty()) {
      return new Result(List.of(), faults, false);
    }
    PreSchemeParser parser = new PreSchemeParser(tokens);
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setErrorHandler(new BailErrorStrategy());
    Reader reader = new Reader(file);
    return new Result(reader.data(parser.text()), reader.errors, true);
  }

  private List<Datum> data(ParserRuleContext context) {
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

  private Datum datum(DatumContext context) {
    Token start = context.getStart();
    Place place = Place.of(file, start);
    if (context.getChildCount() == 1) {
      return Atoms.read(start, place, errors);
    }
    String opener = start.getText();
    if (opener.equals("#(") || opener.equals("`")) {
      Kind kind = opener.equals("`") ? Kind.QUASIQUOTE : Kind.VECTOR_LITERAL;
      errors.add(new SyntaxError(kind, place, opener));
      return new Datum.Faulty(place);
    }
    noteBracket(start);
    List<Datum> items = data(context);
    noteBracket(context.getStop());
    if (start.getType() == PreSchemeLexer.QUOTE) {
      items.add(0, new Datum.Name("quote", place));
    }
    return new Datum.Form(items, place);
  }

  /** Brackets are a habit, so one error a file is enough. */
  private void noteBracket(Token token) {
    if (!sawBracket && (token.getText().equals("[") || token.getText().equals("]"))) {
      sawBracket = true;
      errors.add(new SyntaxError(Kind.BRACKET, Place.of(file, token), token.getText()));
    }
  }
}
