package precert.tests.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.Collectors;

/** A term as docs/format/expansion.md prints it: a word, or else a list and the empty word. */
public record Printed(String word, List<Printed> items) {
  public static Printed read(String text) {
    StringTokenizer tokens = new StringTokenizer(text, "() ", true);
    return read(tokens.nextToken(), tokens);
  }

  private static Printed read(String first, StringTokenizer tokens) {
    if (!first.equals("(")) {
      return new Printed(first, List.of());
    }
    List<Printed> items = new ArrayList<>();
    for (String token = tokens.nextToken(); !token.equals(")"); token = tokens.nextToken()) {
      if (!token.equals(" ")) {
        items.add(read(token, tokens));
      }
    }
    return new Printed("", items);
  }

  public boolean isWord() {
    return !word.isEmpty();
  }

  /** The word that heads this list, or the empty string. */
  public String head() {
    return items.isEmpty() ? "" : items.get(0).word;
  }

  public Printed get(int index) {
    return items.get(index);
  }

  public List<Printed> from(int index) {
    return items.subList(index, items.size());
  }

  @Override
  public String toString() {
    return isWord()
        ? word
        : items.stream().map(Printed::toString).collect(Collectors.joining(" ", "(", ")"));
  }
}
