package precert.checker.prescheme.expand;

import java.util.List;
import precert.checker.text.Datum;

/** {@code (define (I I...) BODY)}; or {@code (define I D)}, with no parameters and the body D. */
record Definition(Datum form, boolean isProcedure, String name, List<String> parameters) {
  static Definition of(Datum form) {
    return form.get(1) instanceof Datum.Form header
        ? new Definition(form, true, header.get(0).name(), header.from(1).names())
        : new Definition(form.sized(3, 3), false, form.get(1).name(), List.of());
  }

  /** The template of a constant. */
  static Definition constant(String name, Datum value) {
    Datum word = new Datum.Name(name, value.position());
    return of(new Datum.Form(List.of(word, word, value), value.position()));
  }

  /** Whether the text declares the variable mutable. */
  boolean isStarred() {
    boolean hasStars = name.length() >= 3 && name.startsWith("*") && name.endsWith("*");
    return hasStars && !isProcedure && form.isHeadedBy("define");
  }
}
