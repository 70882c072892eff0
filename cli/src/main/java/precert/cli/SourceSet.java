package precert.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.scheme48.FileName;
import precert.scheme48.LoadError;
import precert.scheme48.Loader;

/** The files of one program, in order, each with the bytes that it was decoded from. */
public record SourceSet(List<Source> sources, List<byte[]> contents) {
  public static SourceSet decode(List<String> names, List<byte[]> contents) {
    List<Source> sources = new ArrayList<>();
    for (String name : names) {
      sources.add(Source.decode(name, contents.get(sources.size())));
    }
    return new SourceSet(sources, contents);
  }

  /** The name of what a file means by a path, which starts from its folder unless absolute. */
  public static String nameBeside(String file, String path) {
    return path.startsWith("/") ? path : file.substring(0, file.lastIndexOf('/') + 1) + path;
  }

  public List<String> names() {
    return sources.stream().map(Source::name).toList();
  }

  /** Those that are configuration files of Scheme 48's dialect, if the first is one. */
  public SourceSet configurations() {
    int count = Loader.configurations(texts());
    return new SourceSet(sources.subList(0, count), contents.subList(0, count));
  }

  /**
   * These configuration files, and then the files that their program loads.
   *
   * @param reader gives a file's bytes, or throws a {@link Failure}
   */
  public SourceSet withLoadedFiles(Function<String, byte[]> reader) {
    SourceSet all = new SourceSet(new ArrayList<>(sources), new ArrayList<>(contents));
    for (FileName file : listed(Loader::needed)) {
      String name = nameOf(file);
      try {
        byte[] bytes = reader.apply(name);
        all.sources.add(Source.decode(name, bytes));
        all.contents.add(bytes);
      } catch (Failure unreadable) {
        throw sources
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
      return sources.isEmpty() ? List.of() : listing.apply(texts());
    } catch (LoadError reportedWhenItIsCompiled) {
      return List.of();
    }
  }

  private String nameOf(FileName file) {
    return nameBeside(sources.get(file.configuration()).name(), file.path());
  }

  private List<String> texts() {
    return sources.stream().map(Source::text).toList();
  }
}
