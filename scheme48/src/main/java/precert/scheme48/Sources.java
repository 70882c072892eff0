package precert.scheme48;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The texts of one load: the user's, which are all fetched before any runs, and the built-in. */
final class Sources {
  private record Key(int configuration, String path) {
    Key(FileName name) {
      this(name.configuration(), name.path());
    }
  }

  private record Source(String text, int number) {}

  private final Map<Key, Source> fetched = new HashMap<>();
  private final Budget budget;
  private final int version;

  Sources(Budget budget, int version) {
    this.version = version;
    this.budget = budget;
  }

  /** The first mention of each file. */
  static List<FileName> distinct(List<FileName> names) {
    Map<Key, FileName> first = new LinkedHashMap<>();
    names.forEach(name -> first.putIfAbsent(new Key(name), name));
    return List.copyOf(first.values());
  }

  void fetch(FileName name, int number, Loader.Files files) {
    try {
      fetched.put(new Key(name), new Source(files.read(name.configuration(), name.path()), number));
    } catch (IOException e) {
      throw new LoadError(name.place(), "cannot load " + name.path() + ": " + e.getMessage());
    }
  }

  List<Syntax> forms(FileName name) {
    Source source = requireNonNull(fetched.get(new Key(name)));
    return read(source.text(), source.number());
  }

  /** A later definition replaces an earlier, so an old version's own are simply added. */
  List<Syntax> builtIn(String name) {
    List<Syntax> forms = new ArrayList<>(resource(name));
    if (version == 2 && name.equals("scheme.scm")) {
      forms.addAll(resource("version-2.scm"));
    }
    return forms;
  }

  private List<Syntax> resource(String name) {
    try (InputStream in = requireNonNull(Sources.class.getResourceAsStream(name), name)) {
      return read(new String(in.readAllBytes(), UTF_8), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Syntax> read(String text, int file) {
    budget.spend(text.length());
    Place start = new Place(file, 1, 1);
    return new Reader(text, file, budget)
        .all().stream().map(form -> new Syntax(form, start, budget)).toList();
  }
}
