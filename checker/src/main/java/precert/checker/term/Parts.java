package precert.checker.term;

import java.util.List;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;

/** Some of a list's items. To ask for a part that is not there is to reject the form. */
record Parts(List<Datum> data) {
  static Parts of(Datum list) {
    return new Parts(list.items());
  }

  int size() {
    return data.size();
  }

  boolean isEmpty() {
    return data.isEmpty();
  }

  Parts sized(int least, int most) {
    Rejection.require(size() >= least, "a form has too few parts");
    Rejection.require(size() <= most, "a form has too many parts");
    return this;
  }

  Datum get(int index) {
    return sized(index + 1, size()).data.get(index);
  }

  /** The items of a part that is a list. */
  Parts list(int index) {
    return of(get(index));
  }

  Parts from(int index) {
    return new Parts(sized(index, size()).data.subList(index, size()));
  }

  List<String> names() {
    return data.stream().map(Datum::name).toList();
  }

  /** One part of each of these bindings, which have from two to {@code most} parts. */
  Parts column(int index, int most) {
    return new Parts(data.stream().map(row -> of(row).sized(2, most).get(index)).toList());
  }
}
