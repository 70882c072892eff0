package precert.scheme48;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;

/** Loads small programs for the tests. */
final class Programs {
  static final int VERSION = 3;

  /** A configuration file that loads one file, which is therefore source 2. */
  private static final String CONFIGURATION =
      """
      (define-structure program (export main)
        (open prescheme ps-receive ps-record-types ps-memory ps-unsigned-integers ps-flonums)
        (files program))
      """;

  private Programs() {}

  static Loaded load(String file) {
    return Loader.load(List.of(CONFIGURATION, file), VERSION);
  }

  /** The program that is made of a loaded file, with a form on each line. */
  static String written(String file) {
    return text(load(file));
  }

  static String writtenFor(String configuration) {
    return text(Loader.load(List.of(configuration), VERSION));
  }

  private static String text(Loaded loaded) {
    StringBuilder text = new StringBuilder();
    Budget.onDeepStack(
        () -> loaded.forms().stream().map(form -> append(form, text).append('\n')).toList());
    return text.toString();
  }

  private static StringBuilder append(Datum datum, StringBuilder text) {
    if (datum instanceof Datum.Form form) {
      text.append('(');
      for (int i = 0; i < form.items().size(); i++) {
        append(form.items().get(i), text.append(i == 0 ? "" : " "));
      }
      return text.append(')');
    } else if (datum instanceof Datum.Name name) {
      return text.append(name.text());
    } else if (datum instanceof Datum.Int number) {
      return text.append(number.value());
    } else if (datum instanceof Datum.Chr character) {
      return text.append("#\\").appendCodePoint(character.code());
    }
    return text.append(datum);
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
    LoadError error =
        catchThrowableOfType(LoadError.class, () -> Loader.load(List.of(texts), VERSION));
    if (error == null) {
      return "no error";
    }
    Place place = error.place();
    return place.file() + ":" + place.line() + ":" + place.column() + ": " + error.getMessage();
  }
}
