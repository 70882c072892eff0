package precert.checker.prescheme.expand;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The words that head a form, unless a binding hides them. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum Keyword {
  QUOTE("quote"),
  LAMBDA("lambda"),
  IF("if"),
  SET("set!"),
  BEGIN("begin"),
  LET("let"),
  LET_STAR("let*"),
  LETREC("letrec"),
  DO("do"),
  AND("and"),
  OR("or"),
  WHEN("when"),
  UNLESS("unless"),
  COND("cond"),
  CASE("case"),
  RECEIVE("receive"),
  CALL_WITH_VALUES("call-with-values"),
  GOTO("goto"),
  DEFINE("define", "define-integrable"),
  DEFINE_RECORD_TYPE("define-record-type"),
  ELSE("else"),
  ARROW("=>");

  private static final Map<String, Keyword> BY_SPELLING = new HashMap<>();

  static {
    for (Keyword keyword : values()) {
      keyword.spellings.forEach(spelling -> BY_SPELLING.put(spelling, keyword));
    }
  }

  private final List<String> spellings;

  Keyword(String... spellings) {
    this.spellings = List.of(spellings);
  }

  static @Nullable Keyword spelled(String word) {
    return BY_SPELLING.get(word);
  }
}
