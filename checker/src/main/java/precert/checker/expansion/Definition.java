package precert.checker.expansion;

import static precert.checker.expansion.Syntax.first;
import static precert.checker.expansion.Syntax.items;
import static precert.checker.expansion.Syntax.rest;
import static precert.checker.expansion.Syntax.sized;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.checker.text.Datum;

/** {@code (define (I I...) BODY)}; or {@code (define I D)}, with no parameters and the body D. */
record Definition(Datum form, Datum name, @Nullable List<Datum> parameters, List<Datum> body) {
  static boolean isKeyword(String word) {
    return word.equals("define") || word.equals("define-integrable");
  }

  static Definition of(Datum form) {
    List<Datum> parts = rest(items(form));
    return first(parts) instanceof Datum.Form header
        ? new Definition(form, first(header.items()), rest(header.items()), rest(parts))
        : new Definition(form, first(parts), null, sized(rest(parts), 1, 1));
  }
}
