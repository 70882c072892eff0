package precert.scheme48;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Value.Pair;
import precert.scheme48.Value.Symbol;

/** The clauses that one or more structures share, which Scheme 48 calls a package. */
final class StructureBody implements Scope.Home {
  private final Syntax name;
  private final List<Syntax> clauses;
  private final Configuration configuration;
  private final Map<String, Map<String, Binding>> accessed = new HashMap<>();
  private @Nullable Scope loaded;
  private @Nullable Scope forSyntax;

  StructureBody(Syntax name, List<Syntax> clauses, Configuration configuration) {
    this.name = name;
    this.clauses = clauses;
    this.configuration = configuration;
  }

  /** Runs the forms, after those of the structures that are opened, unless that has been done. */
  Scope load(Syntax opener) {
    if (loaded != null) {
      return loaded;
    }
    Load load = configuration.load;
    load.beginLoading(this, opener);
    Scope imports = new Scope(this, load.budget);
    List<Syntax> forms = new ArrayList<>();
    for (Syntax clause : clauses) {
      switch (clause.head()) {
        case "open" -> clause.rest().forEach(structure -> open(structure, imports));
        case "access" ->
            clause
                .rest()
                .forEach(
                    structure -> accessed.put(structure.name(), configuration.open(structure)));
        case "files" -> clause.rest().forEach(file -> forms.addAll(forms(file)));
        case "begin" -> forms.addAll(clause.rest());
        case "for-syntax", "optimize", "integrate" -> {}
        default ->
            throw clause.error(
                "a structure's clauses are open, access, files, begin and for-syntax");
      }
    }
    Scope scope = imports.inner();
    load.run(forms, scope, name);
    load.endLoading(this);
    loaded = scope;
    return scope;
  }

  /** Adds the files that loading this could need, without loading anything. */
  void findFiles(Set<StructureBody> seen, List<FileName> files) {
    if (seen.add(this)) {
      findFiles(clauses, seen, files);
    }
  }

  private void findFiles(List<Syntax> within, Set<StructureBody> seen, List<FileName> files) {
    name.budget().enter();
    for (Syntax clause : within) {
      switch (clause.head()) {
        case "open", "access" ->
            clause.rest().stream()
                .map(configuration::body)
                .filter(Objects::nonNull)
                .forEach(body -> body.findFiles(seen, files));
        case "files" -> clause.rest().forEach(file -> files.add(fileName(file)));
        case "for-syntax" -> findFiles(clause.rest(), seen, files);
        default -> {}
      }
    }
    name.budget().leave(files);
  }

  private List<Syntax> forms(Syntax file) {
    Sources sources = configuration.load.sources;
    return isBuiltIn() ? sources.builtIn(path(file)) : sources.forms(fileName(file));
  }

  private static FileName fileName(Syntax file) {
    return new FileName(file.place().file() - 1, path(file), file.place());
  }

  /** Where two opened structures export one name, the first is seen. */
  private void open(Syntax structure, Scope imports) {
    configuration
        .open(structure)
        .forEach(
            (export, binding) -> {
              Symbol symbol = new Symbol(export, Place.NONE);
              imports.bind(symbol, Objects.requireNonNullElse(imports.own(symbol), binding));
            });
  }

  /**
   * A string is a path already; {@code a} is a.scm, and {@code (d a)} and {@code ((d) a)} d/a.scm.
   */
  private static String path(Syntax file) {
    if (file.value() instanceof Value.Str string) {
      return string.text();
    } else if (!(file.value() instanceof Pair)) {
      return file.name() + ".scm";
    }
    List<Syntax> items = file.items(1, 3, "(DIRECTORY NAME [EXTENSION])");
    List<String> parts = new ArrayList<>();
    if (items.size() > 1) {
      Syntax directory = items.get(0);
      (directory.value() instanceof Pair ? directory.items() : List.of(directory))
          .forEach(part -> parts.add(text(part)));
    }
    parts.add(text(items.get(Math.min(1, items.size() - 1))));
    return String.join("/", parts) + "." + (items.size() == 3 ? text(items.get(2)) : "scm");
  }

  private static String text(Syntax part) {
    return part.value() instanceof Value.Str string ? string.text() : part.name();
  }

  String name() {
    return name.name();
  }

  boolean defines(String word) {
    return loaded != null && loaded.own(new Symbol(word, Place.NONE)) != null;
  }

  boolean lacks(String word) {
    return loaded != null && loaded.lookup(new Symbol(word, Place.NONE)) == null;
  }

  /** The {@code for-syntax} clauses make a body of their own, which also opens {@code scheme}. */
  @Override
  public Scope forSyntax() {
    if (forSyntax == null) {
      List<Syntax> own = new ArrayList<>();
      clauses.stream()
          .filter(clause -> clause.head().equals("for-syntax"))
          .forEach(clause -> own.addAll(clause.rest()));
      own.add(name.part(new Reader("(open scheme)", 0, name.budget()).datum()));
      Syntax title = name.part(new Symbol("the macros of " + name(), Place.NONE));
      forSyntax = new StructureBody(title, own, configuration).load(title);
    }
    return forSyntax;
  }

  @Override
  public Binding accessed(String structure, String export, Place place) {
    Binding binding = accessed.getOrDefault(structure, Map.of()).get(export);
    if (binding == null) {
      throw new LoadError(
          place, name() + " accesses no structure " + structure + " that exports " + export);
    }
    return binding;
  }

  @Override
  public String whyUnbound(String word) {
    return configuration.whyUnbound(word, name());
  }

  @Override
  public boolean isBuiltIn() {
    return configuration.builtIn == null;
  }
}
