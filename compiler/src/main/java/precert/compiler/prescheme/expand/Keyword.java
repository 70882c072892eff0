package precert.compiler.prescheme.expand;

/** The keywords, each with the shape that an error message shows. */
enum Keyword implements Meaning {
  QUOTE("quote", "(quote LITERAL)"),
  LAMBDA("lambda", "(lambda (NAME...) BODY...)"),
  IF("if", "(if TEST THEN) or (if TEST THEN ELSE)"),
  SET("set!", "(set! NAME VALUE)"),
  BEGIN("begin", "(begin EXPRESSION...), with at least one expression"),
  LET("let", "(let ((NAME VALUE)...) BODY...) or (let NAME ((NAME VALUE)...) BODY...)"),
  LET_STAR("let*", "(let* ((NAME VALUE)...) BODY...)"),
  LETREC("letrec", "(letrec ((NAME (lambda ...))...) BODY...)"),
  DO("do", "(do ((NAME FIRST [STEP])...) (TEST RESULT...) COMMAND...)"),
  AND("and", "(and TEST...)"),
  OR("or", "(or TEST...)"),
  WHEN("when", "(when TEST EXPRESSION...)"),
  UNLESS("unless", "(unless TEST EXPRESSION...)"),
  COND("cond", "(cond (TEST EXPRESSION...)... [(else EXPRESSION...)])"),
  CASE("case", "(case KEY ((DATUM...) EXPRESSION...)... [(else EXPRESSION...)])"),
  GOTO("goto", "(goto PROCEDURE OPERAND...)"),
  RECEIVE("receive", "(receive (NAME...) EXPRESSION BODY...)"),
  CALL_WITH_VALUES("call-with-values", "(call-with-values PRODUCER (lambda (NAME...) BODY...))"),
  DEFINE_RECORD_TYPE(
      "define-record-type",
      "(define-record-type NAME :NAME (MAKER FIELD...) (FIELD TYPE GETTER [SETTER])...)"),
  DEFINE("define", "(define NAME VALUE) or (define (NAME PARAMETER...) BODY...)"),
  DEFINE_INTEGRABLE("define-integrable", "(define-integrable (NAME PARAMETER...) BODY...)"),
  ELSE("else", "(else EXPRESSION...)"),
  ARROW("=>", "(TEST => PROCEDURE)");

  final String spelling;
  final String shape;

  Keyword(String spelling, String shape) {
    this.spelling = spelling;
    this.shape = shape;
  }

  boolean defines() {
    return this == DEFINE || this == DEFINE_INTEGRABLE;
  }
}
