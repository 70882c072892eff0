package precert.checker.term;

import org.jspecify.annotations.Nullable;
import precert.checker.text.Datum;

/** {@code (define (I I...) BODY)}; or {@code (define I D)}, with no parameters and the body D. */
record Definition(Datum form, String name, @Nullable Parts parameters, Parts body) {
  static Definition of(Datum form) {
    Parts parts = Parts.of(form);
    return parts.get(1) instanceof Datum.Form
        ? new Definition(form, parts.list(1).get(0).name(), parts.list(1).from(1), parts.from(2))
        : new Definition(form, parts.get(1).name(), null, parts.from(2).sized(1, 1));
  }
}
