package precert.tests.generate;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds, renames and indents source text. */
final class Text {
  private static final int WIDTH = 110;
  private static final Pattern TOKEN =
      Pattern.compile("#\\\\.[^\\s()]*|\"(?:[^\"\\\\]|\\\\.)*\"|[()]|[^\\s()]+");

  private Text() {}

  /** A list of the parts; empty ones are left out. */
  static String list(String... parts) {
    return list(List.of(parts));
  }

  static String list(List<String> parts) {
    return "(" + spaced(parts) + ")";
  }

  static String spaced(List<String> parts) {
    return String.join(" ", parts.stream().filter(part -> !part.isEmpty()).toList());
  }

  static String names(List<Variable> variables) {
    return spaced(variables.stream().map(Variable::name).toList());
  }

  /**
   * Gives a variable a name that means something else outside its scope, unless the scope uses that
   * name.
   */
  static String shadowing(String scope, String variable, String name) {
    if (tokens(scope).contains(name)) {
      return scope;
    }
    return TOKEN
        .matcher(scope)
        .replaceAll(t -> Matcher.quoteReplacement(t.group().equals(variable) ? name : t.group()));
  }

  /** Breaks forms into lines, so that a position in a message tells something. */
  static String indented(String forms) {
    List<String> tokens = tokens(forms);
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < tokens.size(); ) {
      at = print(tokens, at, 0, out);
      out.append('\n');
    }
    return out.toString();
  }

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  private static int print(List<String> tokens, int start, int indent, StringBuilder out) {
    out.append(tokens.get(start));
    if (!tokens.get(start).equals("(")) {
      return start + 1;
    }
    boolean fits = fits(tokens, start, Math.max(40, WIDTH - indent));
    int at = start + 1;
    while (!tokens.get(at).equals(")")) {
      boolean sameLine = fits || at == start + 2 || !tokens.get(at).equals("(");
      if (at > start + 1) {
        out.append(sameLine ? " " : "\n" + " ".repeat(indent + 2));
      }
      at = print(tokens, at, indent + 2, out);
    }
    out.append(')');
    return at + 1;
  }

  private static boolean fits(List<String> tokens, int start, int room) {
    int open = 0;
    int left = room;
    for (int at = start; left > 0; at++) {
      String token = tokens.get(at);
      left -= token.length() + 1;
      if (token.equals("(")) {
        open++;
      } else if (token.equals(")") && --open == 0) {
        return true;
      }
    }
    return false;
  }
}
