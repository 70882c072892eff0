package precert.checker.expansion;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.List;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;

/** Takes data apart, and rejects those of the wrong shape. */
final class Syntax {
  private Syntax() {}

  static String name(Datum datum) {
    if (datum instanceof Datum.Name name) {
      return name.text();
    }
    throw new Rejection("a name is needed");
  }

  static List<Datum> items(Datum datum) {
    if (datum instanceof Datum.Form form) {
      return form.items();
    }
    throw new Rejection("a list is needed");
  }

  static List<Datum> sized(List<Datum> data, int least, int most) {
    require(data.size() >= least, "a form has too few parts");
    require(data.size() <= most, "a form has too many parts");
    return data;
  }

  static Datum first(List<Datum> data) {
    return sized(data, 1, Integer.MAX_VALUE).get(0);
  }

  static List<Datum> rest(List<Datum> data) {
    return sized(data, 1, Integer.MAX_VALUE).subList(1, data.size());
  }

  /** Part {@code index} of each binding, which has from two to {@code most} parts. */
  static List<Datum> column(List<Datum> bindings, int index, int most) {
    List<Datum> column = new ArrayList<>();
    for (Datum binding : bindings) {
      column.add(sized(items(binding), 2, most).get(index));
    }
    return column;
  }

  /** The name that heads a list, or the empty string. */
  static String word(Datum datum) {
    return datum instanceof Datum.Form form
            && !form.items().isEmpty()
            && form.items().get(0) instanceof Datum.Name name
        ? name.text()
        : "";
  }
}
