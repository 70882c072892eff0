package precert.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.scheme48.FileName;
import precert.scheme48.LoadError;
import precert.scheme48.Loader;

/** The files of one program, in order, each with the bytes that were read from it. */
public record SourceSet(List<String> names, List<byte[]> contents) {
  public List<Source> decoded() {
    List<Source> sources = new ArrayList<>();
    for (String name : names) {
      sources.add(Source.decode(name, contents.get(sources.size())));
    }
    return sources;
  }

  /** Those that are configuration files of Scheme 48's dialect, if the first is one. */
  public SourceSet configurations() {
    int count = Loader.configurations(texts());
    return new SourceSet(names.subList(0, count), contents.subList(0, count));
  }

  /**
   * These configuration files, and then the files that their program loads.
   *
   * @param reader gives a file's bytes, or throws a {@link Failure}
   */
  public SourceSet withLoadedFiles(Function<String, byte[]> reader) {
    SourceSet all = new SourceSet(new ArrayList<>(names), new ArrayList<>(contents));
    for (FileName file : listed(Loader::needed)) {
      all.names.add(nameOf(file));
      try {
        all.contents.add(reader.apply(nameOf(file)));
      } catch (Failure unreadable) {
        throw decoded()
            .get(file.configuration())
            .error(
                file.place().line(),
                file.place().column(),
                Diagnostic.NOT_LOADED,
                String.valueOf(unreadable.getMessage()));
      }
    }
    return all;
  }

  /** The files of every structure in these configuration files, used or not. */
  public List<String> filesOfStructures() {
    return listed(Loader::named).stream().map(this::nameOf).toList();
  }

  private List<FileName> listed(Function<List<String>, List<FileName>> listing) {
    try {
      return names.isEmpty() ? List.of() : listing.apply(texts());
    } catch (LoadError reportedWhenItIsCompiled) {
      return List.of();
    }
  }

  private String nameOf(FileName file) {
    String configuration = names.get(file.configuration());
    String folder = configuration.substring(0, configuration.lastIndexOf('/') + 1);
    return file.path().startsWith("/") ? file.path() : folder + file.path();
  }

  private List<String> texts() {
    return decoded().stream().map(Source::text).toList();
  }
}
