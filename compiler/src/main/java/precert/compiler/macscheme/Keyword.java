package precert.compiler.macscheme;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The special forms, each with the least and most items after its keyword, and how to write it. */
enum Keyword {
  QUOTE("quote", 1, 1, "DATUM"),
  LAMBDA("lambda", 2, "(NAME ...) BODY"),
  IF("if", 2, 3, "TEST THEN ELSE"),
  SET("set!", 2, 2, "NAME VALUE"),
  BEGIN("begin", 1, "EXPRESSION ..."),
  DEFINE("define", 2, "NAME VALUE) or (define (NAME PARAMETER ...) BODY"),
  LET("let", 2, "((NAME VALUE) ...) BODY"),
  LET_STAR("let*", 2, "((NAME VALUE) ...) BODY"),
  LETREC("letrec", 2, "((NAME VALUE) ...) BODY"),
  LETREC_STAR("letrec*", 2, "((NAME VALUE) ...) BODY"),
  AND("and", 0, "EXPRESSION ..."),
  OR("or", 0, "EXPRESSION ..."),
  COND("cond", 0, "(TEST EXPRESSION ...) ... (else EXPRESSION ...)"),
  ELSE("else", 1, "EXPRESSION ..."),
  WHEN("when", 2, "TEST EXPRESSION ..."),
  UNLESS("unless", 2, "TEST EXPRESSION ...");

  private static final Map<String, Keyword> BY_NAME = new HashMap<>();

  static {
    for (Keyword keyword : values()) {
      BY_NAME.put(keyword.spelling, keyword);
    }
  }

  final String spelling;
  private final int least;
  private final int most;
  private final String parts;

  Keyword(String spelling, int least, String parts) {
    this(spelling, least, Integer.MAX_VALUE, parts);
  }

  Keyword(String spelling, int least, int most, String parts) {
    this.spelling = spelling;
    this.least = least;
    this.most = most;
    this.parts = parts;
  }

  static @Nullable Keyword named(String name) {
    return BY_NAME.get(name);
  }

  boolean takes(int items) {
    return least <= items && items <= most;
  }

  String usage() {
    return "(" + spelling + " " + parts + ")";
  }
}
