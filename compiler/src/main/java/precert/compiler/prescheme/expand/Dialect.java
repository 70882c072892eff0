package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import precert.certificates.Certificate;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Place;
import precert.scheme48.LoadError;
import precert.scheme48.Loaded;
import precert.scheme48.Loader;

/**
 * Scheme 48's dialect, whose loader makes an ordinary program. The sources are the configuration
 * files, and then the files that they load, in the loader's order.
 */
public final class Dialect {
  private Dialect() {}

  static boolean isUsedBy(List<Source> sources) {
    return !sources.isEmpty() && Loader.isConfiguration(sources.get(0).text());
  }

  /** The ordinary program as text. One that is not in the dialect is its own text. */
  public static String loaded(List<Source> sources) {
    return isUsedBy(sources)
        ? LoadedPrinter.print(load(sources).forms())
        : sources.stream().map(Source::text).collect(Collectors.joining("\n"));
  }

  static Loaded load(List<Source> sources) {
    sources.forEach(Source::check);
    try {
      return Loader.load(sources.stream().map(Source::text).toList(), Certificate.VERSION);
    } catch (LoadError error) {
      precert.scheme48.Place at = error.place();
      String reason = String.valueOf(error.getMessage());
      throw sources.get(at.file() - 1).error(at.line(), at.column(), Diagnostic.NOT_LOADED, reason);
    }
  }

  static List<Datum> data(List<precert.scheme48.Datum> loaded) {
    List<Datum> data = new ArrayList<>(loaded.size());
    for (precert.scheme48.Datum datum : loaded) {
      data.add(datum(datum));
    }
    return data;
  }

  private static Datum datum(precert.scheme48.Datum datum) {
    Place place = new Place(datum.place().file(), datum.place().line(), datum.place().column());
    if (datum instanceof precert.scheme48.Datum.Name name) {
      return new Datum.Name(name.text(), place);
    } else if (datum instanceof precert.scheme48.Datum.Int integer) {
      return new Datum.Int(integer.value(), place);
    } else if (datum instanceof precert.scheme48.Datum.Chr character) {
      return new Datum.Chr(character.code(), place);
    } else if (datum instanceof precert.scheme48.Datum.Bool bool) {
      return new Datum.Bool(bool.value(), place);
    } else if (datum instanceof precert.scheme48.Datum.Text text) {
      return new Datum.Text(text.value(), place);
    }
    return new Datum.Form(data(((precert.scheme48.Datum.Form) datum).items()), place);
  }
}
