package precert.checker.stg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.checker.refusal.Budget;
import precert.checker.stg.Phrase.Item;
import precert.checker.stg.Phrase.Token;

/** Reads the text by recursive descent, and notes the arity that patterns give a constructor. */
final class Parser {
  private static final Set<String> KEYWORDS = Set.of("letrec", "in", "case", "of");
  private static final int MAX_NESTING = 100_000;

  final Map<String, Integer> arities = new HashMap<>();
  private final String text;
  private final Budget budget;
  private int offset;
  private int depth;
  private Token next = new Token("", 0, 1);

  Parser(String text, Budget budget) {
    this.budget = budget;
    this.text = text;
  }

  Phrase program() {
    take();
    Phrase program = expression();
    expect("");
    return program;
  }

  private Phrase expression() {
    if (++depth > MAX_NESTING) {
      throw next.error("past the limit of " + MAX_NESTING + " nested expressions");
    }
    Phrase phrase = atOpen() ? open() : application();
    depth--;
    return phrase;
  }

  private Phrase application() {
    Phrase head = atom();
    Phrase.Call call =
        head instanceof Phrase.Call it ? it : new Phrase.Call(head, new ArrayList<>());
    while (atVariable() || atConstructor() || at("(") || at("case")) {
      call.arguments().add(new Item(next, atom()));
    }
    if (atOpen()) {
      call.arguments().add(new Item(next, open()));
    }
    return call.arguments().isEmpty() ? head : call;
  }

  private Phrase open() {
    Token start = take();
    if (!start.text().equals("letrec")) {
      require(atVariable(), "a variable");
      List<Token> parameters = variables();
      expect(at("->") ? "->" : ".");
      return new Phrase.Lambda(start, parameters, expression());
    }
    boolean braced = skip("{");
    require(atVariable(), "a variable");
    List<Item> bindings = new ArrayList<>();
    do {
      if (atVariable()) {
        Token name = take();
        List<Token> parameters = variables();
        expect("=");
        Phrase body = expression();
        bindings.add(
            new Item(
                name, parameters.isEmpty() ? body : new Phrase.Lambda(name, parameters, body)));
      }
    } while (skip(";"));
    if (braced) {
      expect("}");
    }
    expect("in");
    return new Phrase.Letrec(bindings, expression());
  }

  private Phrase atom() {
    if (atVariable()) {
      return new Phrase.Name(take());
    } else if (atConstructor()) {
      return new Phrase.Constructor(take());
    } else if (skip("(")) {
      Phrase inner = expression();
      expect(")");
      return inner;
    }
    require(at("case"), "an expression");
    Token start = take();
    Phrase scrutinee = expression();
    expect("of");
    expect("{");
    require(atConstructor(), "a constructor");
    List<Phrase.Arm> arms = new ArrayList<>();
    do {
      if (atConstructor()) {
        Token constructor = take();
        List<Token> fields = variables();
        Integer earlier = arities.put(constructor.text(), fields.size());
        if (earlier != null && earlier != fields.size()) {
          throw constructor.error("the patterns of " + constructor.text() + " differ in arity");
        }
        expect("->");
        arms.add(new Phrase.Arm(constructor, fields, expression()));
      }
    } while (skip(";"));
    expect("}");
    return new Phrase.Case(start, scrutinee, arms);
  }

  private List<Token> variables() {
    List<Token> variables = new ArrayList<>();
    while (atVariable()) {
      variables.add(take());
    }
    return variables;
  }

  private boolean at(String token) {
    return next.text().equals(token);
  }

  private boolean atOpen() {
    return at("\\") || at("λ") || at("letrec");
  }

  private boolean atVariable() {
    return (startsIn('a', 'z') || startsIn('_', '_')) && !KEYWORDS.contains(next.text());
  }

  private boolean atConstructor() {
    return startsIn('A', 'Z');
  }

  private boolean startsIn(char low, char high) {
    return !at("") && next.text().charAt(0) >= low && next.text().charAt(0) <= high;
  }

  private boolean skip(String token) {
    boolean found = at(token);
    if (found) {
      take();
    }
    return found;
  }

  private void expect(String token) {
    require(skip(token), token.isEmpty() ? "the end" : token);
  }

  private void require(boolean found, String expected) {
    if (!found) {
      throw next.error("expected " + expected + ", found " + (at("") ? "the end" : next.text()));
    }
  }

  /** Moves on by a token. A stray character is a token that no rule takes. */
  private Token take() {
    budget.spend(1);
    Token taken = next;
    int line = taken.line();
    for (boolean comment = false; offset < text.length(); offset++) {
      char c = text.charAt(offset);
      comment = c != '\n' && (comment || text.startsWith("--", offset));
      if (!comment && " \t\f\n".indexOf(c) < 0) {
        break;
      }
      line += c == '\n' ? 1 : 0;
    }
    int start = offset;
    while (offset < text.length() && inName(text.charAt(offset))) {
      offset++;
    }
    if (offset == start && offset < text.length()) {
      offset += text.startsWith("->", offset) ? 2 : 1;
    }
    next = new Token(text.substring(start, offset), taken.number() + 1, line);
    return taken;
  }

  private static boolean inName(char c) {
    return c == '_' || c == '\'' || (c < 128 && Character.isLetterOrDigit(c));
  }
}
