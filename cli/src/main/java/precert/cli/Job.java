package precert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import precert.certificates.Platform;
import precert.checker.Observer;
import precert.compiler.Languages;
import precert.compiler.language.Language;
import precert.compiler.prescheme.link.Target;
import precert.emulator.Executable;

/** A program named on the command line, read once, on its way through compiler and checker. */
public final class Job {
  public static final String CERTIFICATE = ".cert.json";
  private static final String REJECTED = ".rejected";

  private final Terminal terminal;
  private final Languages languages;
  private final String last;
  private final List<String> board;
  private final SourceSet files;
  private final boolean backEndIsChosen;
  private final Language language;
  private final Language.Input input;

  /** Takes the files that the user named, and reads any that they load. */
  public Job(Terminal terminal, Languages languages, SourceSet named, Arguments arguments) {
    this.terminal = terminal;
    this.languages = languages;
    language = languages.of(named.names().get(0));
    requireSources(named);
    String backEnd = arguments.value("--backend");
    backEndIsChosen = backEnd != null;
    List<String> backEnds = language.traits().backEnds();
    if (backEnd != null) {
      requireChoice("--backend", backEnd, backEnds);
    }
    if (!isNative()) {
      arguments.refuse(TargetOptions.NAMES, language.traits().name());
    }
    last = named.names().get(named.names().size() - 1);
    board = arguments.values("--board");
    Target target = TargetOptions.target(arguments, terminal);
    files = isNative() ? withLoadedFiles(named) : named;
    input =
        new Language.Input(
            files.sources(),
            backEnd != null ? backEnd : backEnds.isEmpty() ? "" : backEnds.get(0),
            target);
  }

  private void requireSources(SourceSet named) {
    List<String> names = named.names();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (!languages.of(name).equals(language)) {
        throw Failure.usage(names.get(0) + " and " + name + " are in different languages");
      }
      if (isExecutable(languages, name, named.contents().get(i))) {
        throw Failure.usage(name + " is an executable, not a source");
      }
      if (name.endsWith(CERTIFICATE)) {
        throw Failure.usage(name + " is a certificate, not a source; try: precert check " + name);
      }
    }
  }

  /** Only ELF's mark is long enough to overrule a source's extension. */
  static boolean isExecutable(Languages languages, String name, byte[] bytes) {
    return languages.claiming(name).isPresent()
        ? Executable.isElf(bytes)
        : Executable.isExecutable(bytes);
  }

  private SourceSet withLoadedFiles(SourceSet named) {
    int configurations = named.configurations().names().size();
    if (configurations == 0) {
      return named;
    } else if (configurations < named.names().size()) {
      throw Failure.usage(named.names().get(configurations) + " is not a configuration file")
          .advising("Name only those. A structure's (files ...) loads the rest.");
    }
    return named.withLoadedFiles(terminal::readOrdinary);
  }

  public Language language() {
    return language;
  }

  Language.Input input() {
    return input;
  }

  /** Whether the machine code is a 68000 executable, as opposed to text. */
  public boolean isNative() {
    return language.traits().codeExtension().isEmpty();
  }

  /** Whether the file is one that a shell could run, with QEMU's help. */
  boolean isCommand() {
    return isNative() && input.target().platform().equals(Platform.LINUX);
  }

  void requireChoice(String option, String value, List<String> choices) {
    if (choices.isEmpty()) {
      throw Failure.usage(option + " does not apply to " + language.traits().name());
    }
    if (!choices.contains(value)) {
      throw Failure.usage(
          option
              + " "
              + value
              + " is unknown for "
              + language.traits().name()
              + "; choose from "
              + String.join(", ", choices));
    }
  }

  /** The last name that the user gave, with the extension of the machine code for its own. */
  String defaultOutput() {
    String file = String.valueOf(terminal.path(last).getFileName());
    int dot = file.lastIndexOf('.');
    String stem = dot > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
    String extension = isNative() ? input.target().extension() : language.traits().codeExtension();
    return stem + (dot <= 0 && extension.isEmpty() ? ".elf" : extension);
  }

  /** Refuses an output, or its certificate, that is a source or could not be written. */
  void requireSafeOutput(String name) {
    if (name.endsWith("/")) {
      throw Failure.usage("cannot write " + name + ": that names a folder");
    }
    for (String target : List.of(name, name + CERTIFICATE)) {
      Path path = terminal.path(target);
      OutputFiles.requireWritable(target, path);
      if (Files.exists(path)
          && (isSource(path) || languages.claiming(real(path).toString()).isPresent())) {
        throw Failure.usage("will not overwrite the source " + target + "; choose another with -o");
      }
    }
  }

  /** Compiles the program as if it were to be written under a name, and requires acceptance. */
  Attempt certify(String name) {
    if (isNative()) {
      Rehearsal.startBefore(input.sources());
    }
    Attempt attempt = attempt(name, () -> Observer.NONE);
    if (attempt.earlier().isPresent()) {
      terminal.report(
          "precert: warning: the checker rejected the fastest code, so this is slower code that it"
              + " accepts. Please report that with the sources.\n"
              + CheckCommand.describe(attempt.earlier().get()));
    }
    if (attempt.isAccepted()) {
      attempt.output().loadOutput().lines().forEach(terminal::report);
      attempt.output().warnings().forEach(warning -> terminal.report(warning.render()));
      return attempt;
    }
    throw new Failure(Status.BUG, attempt.complaint() + keepRejected(name + REJECTED, attempt));
  }

  /**
   * Compiles and checks the program, and writes nothing whatever the verdict.
   *
   * @param observers gives one for each try
   */
  public Attempt attempt(Supplier<Observer> observers) {
    return attempt(defaultOutput(), observers);
  }

  private Attempt attempt(String name, Supplier<Observer> observers) {
    Attempt.Paths paths = paths(name);
    Function<Language.Input, Attempt> once =
        tried -> Attempt.of(language, tried, files.contents(), paths, observers.get());
    return backEndIsChosen ? once.apply(input) : Attempt.withSecondTry(language, input, once);
  }

  void write(String name, byte[] code, byte[] certificate, boolean executable) {
    OutputFiles.write(
        new OutputFiles.File(name, terminal.path(name), code, executable),
        new OutputFiles.File(
            name + CERTIFICATE, terminal.path(name + CERTIFICATE), certificate, false));
  }

  private String keepRejected(String name, Attempt attempt) {
    try {
      requireSafeOutput(name);
      write(name, attempt.code(), attempt.certificate(language, input, paths(name)), false);
      return "Please report it with the sources, " + name + " and " + name + CERTIFICATE + ".";
    } catch (Failure failure) {
      return "The rejected files could not be kept: " + failure.getMessage();
    }
  }

  private Attempt.Paths paths(String name) {
    Path target = inRealFolder(terminal.path(name));
    List<String> sources = new ArrayList<>();
    for (String source : files.names()) {
      sources.add(relative(target, inRealFolder(terminal.path(source))));
    }
    return new Attempt.Paths(sources, relative(target, target));
  }

  private boolean isSource(Path path) {
    for (String name : Stream.concat(files.names().stream(), board.stream()).toList()) {
      try {
        if (Files.isSameFile(path, terminal.path(name))) {
          return true;
        }
      } catch (IOException e) {
        throw Failure.cannot("read", name, e);
      }
    }
    return false;
  }

  /** The way to a file from the folder of another. */
  private static String relative(Path from, Path file) {
    Path folder = from.getParent();
    if (folder == null || !Objects.equals(folder.getRoot(), file.getRoot())) {
      return file.toString().replace(file.getFileSystem().getSeparator(), "/");
    }
    StringJoiner parts = new StringJoiner("/");
    for (Path part : folder.relativize(file)) {
      parts.add(part.toString());
    }
    return parts.toString();
  }

  /** A relative path climbs out of the folder that a link leads to, not the one that holds it. */
  private static Path inRealFolder(Path file) {
    Path folder = file.getParent();
    return folder == null ? file : real(folder).resolve(file.getFileName());
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw Failure.cannot("find", path.toString(), e);
    }
  }
}
