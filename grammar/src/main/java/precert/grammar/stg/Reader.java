package precert.grammar.stg;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.tree.TerminalNode;
import precert.grammar.stg.FunParser.AlternativeContext;
import precert.grammar.stg.FunParser.AtomContext;
import precert.grammar.stg.FunParser.BindingContext;
import precert.grammar.stg.FunParser.ExpressionContext;
import precert.grammar.stg.FunParser.OpenContext;
import precert.grammar.stg.Syntax.Word;

/** Reads the text of a lazy program. It recurses as deeply as the text nests. */
public final class Reader {
  /** How many expressions may be open at once. */
  public static final int MAX_NESTING = 100_000;

  private final List<Syntax.Pattern> patterns = new ArrayList<>();

  private Reader() {}

  /**
   * Reads a whole text.
   *
   * @throws SyntaxError at the first token that cannot continue a program
   */
  public static Syntax.Unit read(String text) {
    FunParser parser =
        new BoundedParser(new CommonTokenStream(new FunLexer(CharStreams.fromString(text))));
    parser.setErrorHandler(new FirstError());
    Reader reader = new Reader();
    return new Syntax.Unit(reader.expression(parser.program().expression()), reader.patterns);
  }

  private static final class BoundedParser extends FunParser {
    private int depth;

    BoundedParser(TokenStream tokens) {
      super(tokens);
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
      super.enterRule(context, state, rule);
      if (context instanceof ExpressionContext && ++depth > MAX_NESTING) {
        throw new SyntaxError(
            SyntaxError.Kind.NESTED_TOO_DEEPLY,
            word(getCurrentToken()),
            Integer.toString(MAX_NESTING));
      }
    }

    @Override
    public void exitRule() {
      depth -= getContext() instanceof ExpressionContext ? 1 : 0;
      super.exitRule();
    }
  }

  private Syntax expression(ExpressionContext context) {
    Syntax head = part(context.getChild(ParserRuleContext.class, 0));
    List<Syntax.Argument> arguments = new ArrayList<>();
    for (int i = 1; i < context.getChildCount(); i++) {
      ParserRuleContext argument = (ParserRuleContext) context.getChild(i);
      arguments.add(new Syntax.Argument(word(argument.getStart()), part(argument)));
    }
    return arguments.isEmpty() ? head : new Syntax.Application(head, arguments);
  }

  private Syntax part(ParserRuleContext context) {
    return context instanceof AtomContext atom ? atom(atom) : open((OpenContext) context);
  }

  private Syntax open(OpenContext context) {
    if (context.LAMBDA() != null) {
      return new Syntax.Lambda(
          word(context.getStart()), words(context.VARIABLE()), expression(context.expression()));
    }
    List<Syntax.Binding> bindings = new ArrayList<>();
    for (BindingContext binding : context.bindings().binding()) {
      List<Word> left = words(binding.VARIABLE());
      Word name = left.remove(0);
      Syntax value = expression(binding.expression());
      bindings.add(
          new Syntax.Binding(name, left.isEmpty() ? value : new Syntax.Lambda(name, left, value)));
    }
    return new Syntax.Letrec(bindings, expression(context.expression()));
  }

  private Syntax atom(AtomContext context) {
    Word start = word(context.getStart());
    if (context.getChildCount() == 1) {
      return context.VARIABLE() != null ? new Syntax.Use(start) : new Syntax.Constructor(start);
    }
    Syntax inner = expression(context.expression());
    List<Syntax.Alternative> alternatives = new ArrayList<>();
    for (AlternativeContext alternative : context.alternative()) {
      Syntax.Pattern pattern =
          new Syntax.Pattern(word(alternative.getStart()), words(alternative.VARIABLE()));
      patterns.add(pattern);
      alternatives.add(new Syntax.Alternative(pattern, expression(alternative.expression())));
    }
    return alternatives.isEmpty() ? inner : new Syntax.Case(start, inner, alternatives);
  }

  private static List<Word> words(List<TerminalNode> nodes) {
    List<Word> words = new ArrayList<>();
    for (TerminalNode node : nodes) {
      words.add(word(node.getSymbol()));
    }
    return words;
  }

  static Word word(Token token) {
    return new Word(
        token.getText(),
        token.getTokenIndex() + 1,
        token.getLine(),
        token.getCharPositionInLine() + 1);
  }
}
