package precert.checker.prescheme.expand;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that head a form, unless a binding hides them. */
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
  DEFINE("define"),
  DEFINE_RECORD_TYPE("define-record-type"),
  ELSE("else"),
  ARROW("=>");

  private static final Map<String, Keyword> BY_SPELLING =
      Stream.of(values())
          .collect(Collectors.toMap(keyword -> keyword.spelling, keyword -> keyword));

  private final String spelling;

  Keyword(String spelling) {
    this.spelling = spelling;
  }

  static @Nullable Keyword spelled(String word) {
    return word.equals("define-integrable") ? DEFINE : BY_SPELLING.get(word);
  }
}
