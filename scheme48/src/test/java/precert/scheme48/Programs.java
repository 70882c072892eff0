package precert.scheme48;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;

/** Loads small programs for the tests. */
final class Programs {
  /** A configuration file that loads one file, which is therefore source 2. */
  private static final String CONFIGURATION =
      """
      (define-structure program (export main)
        (open prescheme ps-receive ps-record-types ps-memory ps-unsigned-integers ps-flonums)
        (files program))
      """;

  private Programs() {}

  static Loaded load(String file) {
    return Loader.load(List.of(CONFIGURATION, file));
  }

  /** What the last of these forms gives at load time, which must be an integer. */
  static String valueOf(String definitions, String expression) {
    return load(definitions
            + "\n(write-integer "
            + expression
            + " (current-output-port)) (define (main) 0)")
        .output();
  }

  /** The error in a loaded file, as FILE:LINE:COLUMN: MESSAGE. */
  static String errorIn(String file) {
    return errorInSources(CONFIGURATION, file);
  }

  static String errorInSources(String... texts) {
    LoadError error = catchThrowableOfType(LoadError.class, () -> Loader.load(List.of(texts)));
    if (error == null) {
      return "no error";
    }
    Place place = error.place();
    return place.file() + ":" + place.line() + ":" + place.column() + ": " + error.getMessage();
  }
}
