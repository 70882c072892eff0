package precert.compiler.diagnostic;

/** The catalogue of errors in programs. Each {@code {}} in a message takes the next argument. */
public enum Diagnostic {
  // Reading
  SOURCE_TOO_LONG("this file is longer than the limit of {} characters"),
  NESTED_TOO_DEEPLY("this is nested more deeply than the limit of {} levels"),
  UNCLOSED_LIST("this parenthesis is never closed"),
  UNOPENED_LIST("this parenthesis closes nothing"),
  UNCLOSED_STRING("this string is never closed"),
  UNCLOSED_COMMENT("this comment is never closed"),
  MISSING_DATUM("{} needs a datum after it"),
  MALFORMED_BYTES(
      "the bytes here are not valid UTF-8 or UTF-16; if the file is in Latin-1 or another"
          + " encoding, save it as UTF-8"),
  UNKNOWN_ESCAPE("{} is not an escape; the escapes are \\\" \\\\ \\n \\t and \\r"),
  UNKNOWN_CHARACTER(
      "{} is not a character; the named ones are #\\space, #\\newline, #\\tab, #\\return and"
          + " #\\nul"),
  CHARACTER_BEYOND_ASCII(
      "{} is beyond ASCII, so it takes several bytes and a character holds one; use a string"),
  INTEGER_OUT_OF_RANGE(
      "the literal {} does not fit 32 bits; integers run from -2147483648 to 2147483647"),
  UNKNOWN_HASH_SYNTAX("{} is not a boolean, a character or an integer"),
  DOTTED_LIST("a dot is not allowed: there are no pairs, and no rest parameters"),
  CHARACTER_IN_NAME("the character {} may not stand in a name"),

  // Expanding
  MALFORMED_FORM("this {} is malformed; write {}"),
  EMPTY_COMBINATION("() is not an expression"),
  QUOTED_NON_LITERAL("only an integer, a character, a boolean or a string may be quoted"),
  UNBOUND("{} is unbound"),
  UNBOUND_NEAR("{} is unbound; did you mean {}?"),
  NOT_AN_INTEGER("{} is not an integer, and there are no other numbers"),
  MISPLACED_KEYWORD("the keyword {} cannot stand here"),
  MISPLACED_DEFINITION("a definition may stand only at top level or directly in a body"),
  BODY_WITHOUT_EXPRESSION("a body must end in an expression"),
  ALREADY_DEFINED("{} is already defined at {}"),
  BOUND_TWICE("{} is bound twice in one form"),
  CIRCULAR_DEFINITIONS("{} are defined only by each other"),
  DEFINED_BY_ITSELF("{} is defined only by itself"),
  IMMUTABLE("{} is immutable; only top-level *starred* names may be set"),
  IMMUTABLE_STARRED("{} is immutable; a starred name may be set only if (define {} VALUE) made it"),
  IMMUTABLE_LOCAL(
      "{} is a local, and a local is immutable even when its name is starred; only top-level"
          + " *starred* names may be set"),
  LETREC_WITHOUT_LAMBDA("letrec binds only lambda expressions"),
  ELSE_NOT_LAST("else must be the last clause"),
  CASE_DATA("the data of a case must be all integers or all characters"),
  OPERAND_COUNT("{} takes {} and gets {}"),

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
          + " which is recursive and cannot be inlined"),
  CALL_MUST_RETURN(
      "{} must return, and Pure PreScheme has only tail calls; it cannot be inlined, because {}"),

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
  USED_AT_TWO_TYPES("{} expected, {} found: {} is recursive, so all its uses have one type"),
  TYPE_CONTAINS_ITSELF("no type fits {}: it would have to contain itself"),
  TYPE_TOO_LARGE("the type of {} is longer than the limit of {} characters"),
  NOT_A_PROCEDURE("a procedure expected, {} found, in the operator of a call");

  private static final int LONGEST_ARGUMENT = 200;

  private final String template;

  Diagnostic(String template) {
    this.template = template;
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
