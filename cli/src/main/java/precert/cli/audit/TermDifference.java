package precert.cli.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import precert.checker.prescheme.term.Term;

/**
 * Where the first term of the sources first departs from a certificate's. An edit renumbers the
 * variables and strings of other forms too, so numbers are left out of the comparison.
 *
 * @param certified what the certificate has there; empty if it has nothing more
 * @param present likewise for the sources
 */
record TermDifference(Place place, String certified, String present) {
  private static final Pattern NUMBER = Pattern.compile("((?<=\\S)\\.|(?<=#s))\\d+(?=[ )]|$)");
  private static final int LONGEST_PART = 60;
  private static final int DEEPEST_SEARCH = 200;

  static Optional<TermDifference> between(Term root, List<String> claimed) {
    List<Term> forms = root.children();
    for (int i = 0; i < Math.min(forms.size(), claimed.size()); i++) {
      Term form = forms.get(i);
      String present = unnumbered(form.toString());
      String certified = unnumbered(claimed.get(i));
      int at = StringUtils.indexOfDifference(present, certified);
      // The prelude's forms change only because the user's have.
      if (at >= 0 && !Place.of(form).inPrelude()) {
        int start = startOfPart(present, certified, at);
        return Optional.of(
            new TermDifference(placeOf(form, start), part(certified, start), part(present, start)));
      }
    }
    return Optional.empty();
  }

  /** A term only numbers its strings, so an edited one shows where the executable has another. */
  static Optional<TermDifference> ofString(Recorder seen, byte[] executable) {
    String code = new String(executable, ISO_8859_1);
    Map<Integer, String> strings = seen.program == null ? Map.of() : seen.program.strings();
    return seen.strings.entrySet().stream()
        .filter(string -> strings.containsKey(string.getKey()))
        .filter(string -> !code.contains(stored(strings.getOrDefault(string.getKey(), ""))))
        .map(string -> new TermDifference(string.getValue(), "", ""))
        .findFirst();
  }

  private static String stored(String string) {
    return new String(string.getBytes(UTF_8), ISO_8859_1) + '\0';
  }

  /** Both parts, unless they are the expansion's own and would mean nothing beside that line. */
  Optional<String> inWords(String line) {
    boolean isAsWritten =
        !present.isEmpty()
            && Strings.CI.contains(line, present)
            && !certified.isEmpty()
            && !StringUtils.containsAny(certified, "%#");
    return Optional.of(
            "The certificate has `%s` where the source has `%s`.".formatted(certified, present))
        .filter(words -> isAsWritten);
  }

  private static String unnumbered(String printed) {
    return NUMBER.matcher(printed).replaceAll("");
  }

  /** The start of the word in which two texts differ, or of what one has and not both. */
  private static int startOfPart(String a, String b, int differs) {
    return endsWord(a, differs) && endsWord(b, differs)
        ? differs
        : Math.max(a.lastIndexOf(' ', differs - 1), a.lastIndexOf('(', differs - 1)) + 1;
  }

  private static boolean endsWord(String text, int at) {
    return at >= text.length() || text.charAt(at) == ' ' || text.charAt(at) == ')';
  }

  /** The word or list that starts there. */
  private static String part(String text, int start) {
    String rest = text.substring(start).stripLeading();
    int end = 0;
    for (int depth = 0; end < rest.length() && (depth > 0 || !endsWord(rest, end)); end++) {
      depth += rest.charAt(end) == '(' ? 1 : rest.charAt(end) == ')' ? -1 : 0;
    }
    return StringUtils.abbreviate(rest.substring(0, end), LONGEST_PART);
  }

  /** The line of the innermost node of the user's that prints the character at an offset. */
  private static Place placeOf(Term form, int offset) {
    Place place = Place.of(form);
    Optional<Within> inner = Optional.of(new Within(form, offset));
    for (int depth = 0; depth < DEEPEST_SEARCH && inner.isPresent(); depth++) {
      Place here = Place.of(inner.get().term);
      place = here.inPrelude() ? place : here;
      inner = inner.get().child();
    }
    return place;
  }

  private record Within(Term term, int offset) {
    /** The children are printed last, so they are found from the end. */
    Optional<Within> child() {
      String text = unnumbered(term.toString());
      List<Term> children = term.children();
      int end = text.length();
      for (int i = children.size() - 1; i >= 0; i--) {
        String printed = unnumbered(children.get(i).toString());
        int start = text.lastIndexOf(printed, end - printed.length());
        // The space before a child counts as its own, for that is where a new one shows.
        if (start - 1 <= offset) {
          return start >= 0 && offset < start + printed.length()
              ? Optional.of(new Within(children.get(i), Math.max(0, offset - start)))
              : Optional.empty();
        }
        end = start;
      }
      return Optional.empty();
    }
  }
}
