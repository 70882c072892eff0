package precert.grammar.prescheme;

import java.util.Optional;

/**
 * A fault in a text.
 *
 * @param subject the offending text, or the limit that was passed
 * @param hint where the indentation says that a parenthesis is missing or is one too many
 */
public record SyntaxError(Kind kind, Place place, String subject, Optional<Place> hint) {
  /** What is wrong, by its name in the compiler's catalogue. */
  public enum Kind {
    UNCLOSED_LIST,
    UNOPENED_LIST,
    UNCLOSED_STRING,
    UNCLOSED_COMMENT,
    MISSING_DATUM,
    NESTED_TOO_DEEPLY,
    MALFORMED_BYTES,
    UNKNOWN_ESCAPE,
    UNKNOWN_CHARACTER,
    CHARACTER_BEYOND_ASCII,
    INTEGER_OUT_OF_RANGE,
    UNKNOWN_HASH_SYNTAX,
    DOTTED_LIST,
    CHARACTER_IN_NAME,
    BRACKET,
    VECTOR_LITERAL,
    QUASIQUOTE
  }

  SyntaxError(Kind kind, Place place, String subject) {
    this(kind, place, subject, Optional.empty());
  }
}
