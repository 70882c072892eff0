package precert.scheme48;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Chooses the loaded program's names so that none hides another. A name is kept if it is free, and
 * otherwise numbered, as in {@code size~2}.
 */
final class Names {
  /** The keywords that the loaded program uses, and one that the core would see in a body. */
  private static final List<String> KEYWORDS =
      List.of(
          "begin",
          "case",
          "define",
          "define-integrable",
          "define-record-type",
          "else",
          "if",
          "lambda",
          "let",
          "letrec",
          "or",
          "receive",
          "set!");

  private static final Pattern UNSPELLABLE =
      Pattern.compile(
          "[\\s\\p{Cc}\\p{Cs}\\p{Z}\\uFFFD()\\[\\]{}|\\\\`,'\";]|^[#%]|^(?=[+-]?\\d*$|\\.$)");

  private final Set<String> taken = new HashSet<>(KEYWORDS);
  private final Map<String, Integer> lastNumbers = new HashMap<>();
  private final Budget budget;

  Names(Collection<String> reserved, Budget budget) {
    this.budget = budget;
    taken.addAll(reserved);
  }

  /** A name that no global has, and no local that is in scope. */
  String take(String wanted) {
    budget.spend(8L * wanted.length());
    String stem = spellable(wanted);
    String name = stem;
    while (!taken.add(name)) {
      name = stem + "~" + lastNumbers.merge(stem, 2, (last, first) -> last + 1);
    }
    return name;
  }

  /** Frees the name of a local whose scope has ended. */
  void release(String name) {
    taken.remove(name);
    int mark = name.lastIndexOf('~');
    if (mark >= 0) {
      lastNumbers.computeIfPresent(name.substring(0, mark), (stem, last) -> Math.max(1, last - 1));
    }
  }

  /** A macro can make any symbol, but not every one can be written as a name. */
  static String spellable(String name) {
    return name.equals("+") || name.equals("-")
        ? name
        : UNSPELLABLE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("_");
  }
}
