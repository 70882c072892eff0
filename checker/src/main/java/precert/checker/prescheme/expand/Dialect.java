package precert.checker.prescheme.expand;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;
import precert.checker.text.Position;
import precert.scheme48.FileName;
import precert.scheme48.LoadError;
import precert.scheme48.Loader;

/** The sources' own text says which dialect they are in, and so how they become data. */
public final class Dialect {
  private Dialect() {}

  public static boolean isScheme48(List<String> sources) {
    return !sources.isEmpty() && Loader.isConfiguration(sources.get(0));
  }

  /** The files that must follow these configuration files, in order. */
  public static List<FileName> filesLoadedBy(List<String> configurations) {
    return configurations.isEmpty() ? List.of() : loading(() -> Loader.needed(configurations));
  }

  /** The top-level data of a program. */
  static List<Datum> read(List<String> sources, int version, Budget budget) {
    if (isScheme48(sources)) {
      return convert(loading(() -> Loader.load(sources, version)).forms(), budget);
    }
    List<Datum> data = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      data.addAll(DatumReader.readAll(sources.get(i), i + 1));
    }
    return data;
  }

  private static <T> T loading(Supplier<T> loader) {
    try {
      return loader.get();
    } catch (LoadError error) {
      throw new Rejection(String.valueOf(error.getMessage())).at(position(error.place()));
    }
  }

  private static List<Datum> convert(List<precert.scheme48.Datum> loaded, Budget budget) {
    budget.spend(loaded.size());
    List<Datum> data = new ArrayList<>(loaded.size());
    for (precert.scheme48.Datum datum : loaded) {
      data.add(convert(datum, budget));
    }
    return List.copyOf(data);
  }

  private static Datum convert(precert.scheme48.Datum loaded, Budget budget) {
    Position at = position(loaded.place());
    if (loaded instanceof precert.scheme48.Datum.Name name) {
      return new Datum.Name(name.text(), at);
    } else if (loaded instanceof precert.scheme48.Datum.Int integer) {
      return new Datum.Int(integer.value(), at);
    } else if (loaded instanceof precert.scheme48.Datum.Chr character) {
      return new Datum.Chr(character.code(), at);
    } else if (loaded instanceof precert.scheme48.Datum.Bool truth) {
      return new Datum.Bool(truth.value(), at);
    } else if (loaded instanceof precert.scheme48.Datum.Text text) {
      return new Datum.Str(text.value(), at);
    }
    return new Datum.Form(convert(((precert.scheme48.Datum.Form) loaded).items(), budget), at);
  }

  private static Position position(precert.scheme48.Place place) {
    return new Position(place.file(), place.line());
  }
}
