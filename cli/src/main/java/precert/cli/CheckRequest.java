package precert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.checker.Checker;
import precert.checker.Language;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.Verdict;
import precert.cli.Syntax.Option;

/**
 * A stored certificate, and what the user says that it must be checked against.
 *
 * @param name the certificate's, as the user gave it
 * @param sources empty for those that it names
 */
public record CheckRequest(
    String name, Path certificate, List<Path> sources, @Nullable Path binary, Pins pins) {
  public static final List<Option> OPTIONS =
      List.of(
          Option.repeated(
              "--source", "FILE", "The next source, in place of those that CERT names."),
          Option.single("--binary", "FILE", "The executable, in place of the one that CERT names."),
          Option.single("--language", "NAME", "The sources' language, whatever their names."),
          Option.single("--target", "NAME", "The machine that the executable must be for."),
          Option.single("--board", "FILE", "The board that a ROM must be for."),
          Option.single(
              "--min-format", "N", "The oldest version of certificate to accept for PreScheme."));

  static final List<String> LANGUAGES = Stream.of(Language.values()).map(String::valueOf).toList();

  public static CheckRequest of(String name, Arguments arguments, Terminal terminal) {
    String binary = arguments.value("--binary");
    return new CheckRequest(
        name,
        terminal.pathAsGiven(name),
        arguments.values("--source").stream().map(terminal::pathAsGiven).toList(),
        binary == null ? null : terminal.pathAsGiven(binary),
        new Pins(language(arguments), platform(arguments, terminal), leastFormat(arguments)));
  }

  private static Optional<Language> language(Arguments arguments) {
    Optional<String> name = Optional.ofNullable(arguments.value("--language"));
    name.ifPresent(it -> Arguments.requireChoice("--language", it, LANGUAGES));
    return name.flatMap(Language::named);
  }

  private static int leastFormat(Arguments arguments) {
    String format = Objects.requireNonNullElse(arguments.value("--min-format"), "1");
    Arguments.requireChoice("--min-format", format, Certificate.versions());
    return Integer.parseInt(format);
  }

  /** None of the compiler has a say in this, so the checker reads a board's file itself. */
  private static Optional<Platform> platform(Arguments arguments, Terminal terminal) {
    String board = arguments.value("--board");
    if (board == null) {
      return TargetOptions.name(arguments).flatMap(Platform::named);
    }
    TargetOptions.requireOneMachine(arguments);
    try {
      return Optional.of(Checker.board(terminal.pathAsGiven(board)));
    } catch (IOException e) {
      throw Failure.usage("cannot read " + e.getMessage());
    }
  }

  /** Acceptance or rejection. A file that cannot be read is a {@link Failure}. */
  public Verdict check(Observer observer) {
    Verdict verdict = Checker.check(certificate, sources, binary, pins, observer);
    if (verdict instanceof Verdict.Unreadable unreadable) {
      throw Failure.usage("cannot read " + unreadable.reason());
    }
    return verdict;
  }
}
