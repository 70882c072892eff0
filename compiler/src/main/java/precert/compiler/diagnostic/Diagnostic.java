package precert.compiler.diagnostic;

/**
 * The catalogue of what is said of programs. Each {@code {}} in a message takes the next argument.
 */
public enum Diagnostic {
  // Reading
  SOURCE_TOO_LONG("this file is longer than the limit of {} characters"),
  CONTROL_CHARACTER(
      "the control character {} can hide text from a reader; remove it, or in a string write an"
          + " escape such as \\x1B;"),
  DIRECTION_CONTROL(
      "the direction control {} can show text in another order than it has; remove it, or in a"
          + " string write an escape such as \\x202E;"),
  HIDING_RETURN(
      "a carriage return here ends the line, but a terminal writes what follows over it; use one"
          + " kind of line end"),
  FALSE_LINE_END(
      "a terminal shows a new line after this form feed, but it does not end a comment; put it on a"
          + " line of its own"),
  FALSE_UTF_16(
      "a NUL byte or a byte-order mark at the start makes this file UTF-16, but a terminal shows"
          + " other text in it; save it as UTF-8, with no NUL"),
  NESTED_TOO_DEEPLY("this is nested more deeply than the limit of {} levels"),
  UNCLOSED_LIST("this parenthesis is never closed"),
  UNOPENED_LIST("this parenthesis closes nothing"),
  UNCLOSED_STRING("this string is never closed"),
  UNCLOSED_COMMENT("this comment is never closed"),
  MISSING_DATUM("{} needs a datum after it"),
  MALFORMED_BYTES(
      "the bytes here are not valid UTF-8 or UTF-16; if the file is in Latin-1 or another"
          + " encoding, save it as UTF-8"),
  UNKNOWN_ESCAPE(
      "{} is not an escape; the escapes are \\\" \\\\ \\n \\t \\r and a code such as \\x41;"),
  UNKNOWN_CHARACTER(
      "{} is not a character; the named ones are #\\space, #\\newline, #\\tab, #\\return and"
          + " #\\nul, and a code is written as in #\\x41"),
  CHARACTER_BEYOND_ASCII(
      "{} is beyond ASCII, so it takes several bytes and a character holds one; use a string"),
  INTEGER_OUT_OF_RANGE(
      "the literal {} does not fit 32 bits; integers run from -2147483648 to 2147483647, or to #xFFFFFFFF"),
  UNKNOWN_HASH_SYNTAX("{} is not a boolean, a character or an integer"),
  DOTTED_LIST("a dot is not allowed: there are no pairs, and no rest parameters"),
  CHARACTER_IN_NAME("the character {} may not stand in a name"),
  BRACKET("square brackets are not read as parentheses; write ( and ) throughout"),
  VECTOR_LITERAL(
      "there are no vector literals; write (make-vector SIZE FILL) and vector-set!, or use"
          + " Scheme 48's dialect, which has them"),
  QUASIQUOTE("a backquote makes a list, and there are no lists; use a vector or a record"),

  // Expanding
  MALFORMED_FORM("this {} is malformed; write {}"),
  ALREADY_REPORTED("this follows from another error"),
  EMPTY_COMBINATION("() is not an expression"),
  QUOTED_LIST(
      "there are no lists, so none may be quoted; use a vector, a record or (null-pointer)"),
  QUOTED_SYMBOL(
      "there are no symbols, so none may be quoted; define {} as an integer, and leave out the quote"),
  UNBOUND("{} is unbound"),
  UNBOUND_NEAR("{} is unbound; did you mean {}?"),
  UNBOUND_FOREIGN("{} is unbound; {}"),
  NOT_AN_INTEGER(
      "{} is not an integer, and there are no other numbers; count in smaller units, such as"
          + " thousandths"),
  MISPLACED_KEYWORD("the keyword {} cannot stand here"),
  MISPLACED_DEFINITION("a definition may stand only at top level or directly in a body"),
  MISPLACED_RECORD("a record type may be defined only at top level"),
  USED_BEFORE_DEFINITION(
      "{} is needed here before its definition has run; a body's definitions are in scope in the"
          + " whole body, so move it up or give it another name"),
  BODY_WITHOUT_EXPRESSION("a body must end in an expression"),
  ALREADY_DEFINED("{} is already defined at {}"),
  BOUND_TWICE("{} is bound twice in one form"),
  CIRCULAR_DEFINITIONS("{} are defined only by each other"),
  DEFINED_BY_ITSELF("{} is defined only by itself"),
  IMMUTABLE("{} is immutable; only a variable that is defined at top level may be set"),
  IMMUTABLE_LOCAL(
      "{} is immutable, like every local; make it a variable of a do or a named let, or define it"
          + " at top level"),
  IMMUTABLE_STARRED_LOCAL(
      "{} is a local, and a local is immutable even when its name is starred; define it at top level"),
  TAKEN_BY_LIBRARY("the library already has the name {}, and a board's file shares its scope"),
  CONSUMER_WITHOUT_LAMBDA(
      "call-with-values needs a lambda expression here, to know how many results there are"),
  UNTYPED_RECORD("a record type has a tag, no predicate, and a type for each field; write {}"),
  CASE_NAME(
      "the data of a case are not evaluated and cannot be symbols; for names like {}, use cond"),
  UNKNOWN_FIELD("{} is not a field of this record type"),
  UNKNOWN_TYPE(
      "this is not a type; write integer, char, boolean, string, address, port, a record type's"
          + " name, (^ TYPE) for a vector or (=> (TYPE...) TYPE) for a procedure"),
  LETREC_WITHOUT_LAMBDA("letrec binds only lambda expressions"),
  ELSE_NOT_LAST("else must be the last clause"),
  CASE_DATA("the data of a case must be all integers or all characters"),
  OPERAND_COUNT("{} takes {} and gets {}"),

  // Scheme 48's dialect
  NOT_LOADED("{}"),

  // Arithmetic expressions and core Scheme
  EXPECTED("{} expected, {} found"),
  SECOND_EXPRESSION("a program is one expression, and {} already has it"),
  NO_VALUE("{} has no value; give it one with --set {}=INTEGER"),
  MISPLACED_DOT("a dot may stand only between the last two items of a list"),
  DOT_IN_CODE("a dot may stand only in quoted data; there are no rest parameters"),
  WRONG("{}"),

  // Rewriting
  ENDLESS_INTEGRATION(
      "{} is integrable and its unrolling does not end within {} levels; use define, or call it"
          + " with constants"),
  INTEGRATION_TOO_LARGE(
      "{} is integrable and its unrolling does not end within the limit of {}; use define"),
  PROGRAM_TOO_LARGE("the program passes the limit of {} here"),
  CLOSURE("{} escapes while it needs {}, so it would be a closure at run time"),
  CLOSURE_IN_RECURSION(
      "{} escapes while it needs {}, so it would be a closure at run time: it is passed to {},"
          + " which is recursive and cannot be inlined; let that recurse through an inner loop, which need not take it"),
  CALL_MUST_RETURN(
      "{} must return, and Pure PreScheme has only tail calls; it cannot be inlined, because {}"),
  NOT_PURE("{} is not in Pure PreScheme; leave out --backend pure"),

  // FUN
  SECOND_FUN_FILE("a FUN program is one expression in one file, and this is a second file"),
  UNEXPECTED_IN_FUN("expected {}, found {}"),
  NUMBER_IN_FUN("FUN has no numbers; build them from constructors, as in Succ Zero"),
  REPEATED_ALTERNATIVE("this case already has an alternative for {}"),
  CONSTRUCTOR_ARITY("{} has {} here, but {} in the pattern at {}"),
  BLACK_HOLE("black hole: the value of {} depends on itself"),
  NO_ALTERNATIVE("this case has no alternative for {}"),
  CONSTRUCTION_APPLIED("this {} is a construction, and is applied as if it were a function"),

  // Types
  TYPE_MISMATCH("{} expected, {} found, in {}"),
  TYPE_CONTAINS_ITSELF("no type fits {}: it would have to contain itself"),
  TYPE_TOO_LARGE("the type of {} is longer than the limit of {} characters"),
  NOT_A_PROCEDURE("a procedure expected, {} found"),

  // Warnings
  MAIN_NOT_CALLED(
      Severity.WARNING,
      "nothing calls main; a program runs its forms from first to last, so end it with (main)"),
  READ_TOO_EARLY(
      Severity.WARNING, "{} is read here before its definition at {} has run; move that up"),

  // Notes
  TYPE_COMES_FROM(Severity.NOTE, "{} is {} here, as {}"),
  TYPE_OF_VARIABLE(Severity.NOTE, "{} is {}, by the value that it gets here"),
  TESTS_ARE_BOOLEAN(
      Severity.NOTE, "only a Bool can be tested; compare, as in (= n 0), or ask null-pointer?"),
  BRANCHES_AGREE(
      Severity.NOTE,
      "all branches have one type, even if the value is ignored; only (if #f #f) fits any"),
  ONE_WRITE_EACH(Severity.NOTE, "write takes a String, write-int an Int and write-char a Chr"),
  FALSE_IS_BOOLEAN(Severity.NOTE, "#f is only a Bool; for no value, use -1 or (null-pointer)"),
  ANSWER_IS_STATUS(
      Severity.NOTE,
      "the last form gives the exit status; end the program with an integer, such as 0"),
  PARENTHESES_CALL(
      Severity.NOTE, "parentheses always make a call, so there may be a pair too many"),
  OPERATOR_FIRST(Severity.NOTE, "an operator comes before its operands, as in ({} a b)"),
  DEFINED_HERE(Severity.NOTE, "{} is defined here"),
  INDENTED_AS_CLOSED(Severity.NOTE, "by the indentation, a ) is missing before this line"),
  INDENTED_AS_OPEN(Severity.NOTE, "by the indentation of the next line, this ) is one too many"),
  MORE_ERRORS(Severity.NOTE, "only the first {} errors are shown; another is here");

  /** Only an error stops a compilation. A note belongs to the error before it. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  private static final int LONGEST_ARGUMENT = 200;

  private final Severity severity;
  private final String template;

  Diagnostic(String template) {
    this(Severity.ERROR, template);
  }

  Diagnostic(Severity severity, String template) {
    this.severity = severity;
    this.template = template;
  }

  public Severity severity() {
    return severity;
  }

  /** Spells a count for {@link #OPERAND_COUNT}. */
  public static String operands(int count) {
    return count == 1 ? "1 operand" : count + " operands";
  }

  String message(String... arguments) {
    StringBuilder message = new StringBuilder();
    int done = 0;
    for (int i = 0, hole = template.indexOf("{}"); hole >= 0; hole = template.indexOf("{}", done)) {
      String argument = arguments[i++];
      message.append(template, done, hole);
      if (argument.length() > LONGEST_ARGUMENT) {
        message.append(argument, 0, LONGEST_ARGUMENT).append("...");
      } else {
        message.append(argument);
      }
      done = hole + 2;
    }
    return message.append(template, done, template.length()).toString();
  }
}
