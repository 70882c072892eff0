package precert.checker.prescheme.expand;

import java.util.ArrayList;
import java.util.List;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/** The top-level data of the sources. */
final class Dialect {
  private Dialect() {}

  static List<Datum> read(List<String> sources) {
    List<Datum> data = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      data.addAll(DatumReader.readAll(sources.get(i), i + 1));
    }
    return data;
  }
}
