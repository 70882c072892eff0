package precert.compiler.prescheme.expand;

import java.util.List;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Reader;
import precert.grammar.prescheme.SyntaxError;

/** Reads a file's forms, and reports the reader's faults from the catalogue. */
final class Forms {
  private Forms() {}

  static List<Datum> read(Source source) {
    source.checkLength();
    try {
      return Reader.read(source.text());
    } catch (SyntaxError error) {
      throw source.error(error.line(), error.column(), diagnostic(error.kind()), error.subject());
    }
  }

  private static Diagnostic diagnostic(SyntaxError.Kind kind) {
    return switch (kind) {
      case UNCLOSED_LIST -> Diagnostic.UNCLOSED_LIST;
      case UNOPENED_LIST -> Diagnostic.UNOPENED_LIST;
      case UNCLOSED_STRING -> Diagnostic.UNCLOSED_STRING;
      case UNCLOSED_COMMENT -> Diagnostic.UNCLOSED_COMMENT;
      case MISSING_DATUM -> Diagnostic.MISSING_DATUM;
      case NESTED_TOO_DEEPLY -> Diagnostic.NESTED_TOO_DEEPLY;
      case MALFORMED_BYTES -> Diagnostic.MALFORMED_BYTES;
      case UNKNOWN_ESCAPE -> Diagnostic.UNKNOWN_ESCAPE;
      case UNKNOWN_CHARACTER -> Diagnostic.UNKNOWN_CHARACTER;
      case CHARACTER_BEYOND_ASCII -> Diagnostic.CHARACTER_BEYOND_ASCII;
      case INTEGER_OUT_OF_RANGE -> Diagnostic.INTEGER_OUT_OF_RANGE;
      case UNKNOWN_HASH_SYNTAX -> Diagnostic.UNKNOWN_HASH_SYNTAX;
      case DOTTED_LIST -> Diagnostic.DOTTED_LIST;
      case CHARACTER_IN_NAME -> Diagnostic.CHARACTER_IN_NAME;
    };
  }
}
