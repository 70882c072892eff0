package precert.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.Verdict;
import precert.cli.Attempt;
import precert.cli.CheckCommand;
import precert.cli.SourceSet;
import precert.compiler.DeepStack;
import precert.compiler.Languages;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.language.Language.Input;
import precert.compiler.prescheme.link.TargetException;

/** Compiles and checks in memory. The methods touch no file, and many threads may call them. */
public final class Precert {
  private Precert() {}

  /**
   * Compiles a program, and has the checker accept the result.
   *
   * @param sources the files of one program, in order. In Scheme 48's dialect, the configuration
   *     files come first, and those that they load are found among the rest by their paths.
   * @param executablePath what the certificate calls the executable: a path from its own folder
   * @throws IllegalArgumentException if there is no source, or they are in different languages
   * @throws IllegalStateException if the checker rejects the compiler's output, which is a bug in
   *     precert, or the thread is interrupted
   */
  public static Compilation compile(List<SourceFile> sources, String executablePath) {
    return compile(Languages.standard(), sources, executablePath);
  }

  /**
   * Compiles a PreScheme program for a machine. One that does not fit is refused at its first line.
   *
   * @throws IllegalArgumentException also if the sources are in another language
   */
  public static Compilation compile(
      List<SourceFile> sources, String executablePath, Target target) {
    return compile(Languages.standard(), sources, executablePath, Optional.of(target));
  }

  static Compilation compile(Languages languages, List<SourceFile> sources, String executablePath) {
    return compile(languages, sources, executablePath, Optional.empty());
  }

  private static Compilation compile(
      Languages languages, List<SourceFile> sources, String executable, Optional<Target> target) {
    Objects.requireNonNull(executable);
    GivenFiles given = new GivenFiles(sources);
    List<String> paths = given.all().names();
    precert.compiler.language.Language language = languages.of(paths.get(0));
    for (String path : paths) {
      if (!languages.of(path).equals(language)) {
        throw new IllegalArgumentException(
            paths.get(0) + " and " + path + " are in different languages");
      }
    }
    boolean isNative = language.traits().codeExtension().isEmpty();
    if (target.isPresent() && !isNative) {
      throw new IllegalArgumentException("only PreScheme is compiled for a target");
    }
    Attempt attempt;
    try {
      SourceSet files = isNative ? given.preSchemeProgram() : given.all();
      Input input =
          new Input(
              files.sources(),
              language.traits().backEnds().stream().findFirst().orElse(""),
              target.orElse(Target.named("linux")).settings);
      Attempt.Paths names = new Attempt.Paths(files.names(), executable);
      Function<Input, Attempt> tried =
          it ->
              DeepStack.call(
                  () -> Attempt.of(language, it, files.contents(), names, Observer.NONE));
      attempt = Attempt.withSecondTry(language, input, tried);
    } catch (CompileError error) {
      return new Compilation.Refused(error.file(), error.line(), error.column(), error.text());
    } catch (TargetException unfit) {
      return new Compilation.Refused(paths.get(0), 1, 1, String.valueOf(unfit.getMessage()));
    }
    if (!attempt.isAccepted()) {
      throw new IllegalStateException(attempt.complaint().stripTrailing());
    }
    return new Compilation.Compiled(attempt.code(), attempt.certificate());
  }

  /**
   * Checks a certificate against these bytes, whatever paths it names. No contents make it throw.
   * The executable's own format settles the language and the machine.
   *
   * @param certificate the bytes of the certificate
   * @param sources the bytes of each source, in the program's order
   * @param executable the bytes of the executable
   */
  public static CheckResult check(byte[] certificate, List<byte[]> sources, byte[] executable) {
    return check(certificate, sources, executable, Pins.NONE);
  }

  /** The same, and accepts only if the sources are read as this language. */
  public static CheckResult check(
      byte[] certificate, List<byte[]> sources, byte[] executable, Language language) {
    Pins pins =
        new Pins(Optional.of(precert.checker.Language.valueOf(language.name())), Optional.empty());
    return check(certificate, sources, executable, pins);
  }

  /**
   * Checks PreScheme sources, given as for {@code compile}, and accepts only an executable for this
   * machine. The target's sizes and kind of file are not looked at.
   *
   * @throws IllegalArgumentException if there is no source
   */
  public static CheckResult check(
      byte[] certificate, List<SourceFile> sources, byte[] executable, Target target) {
    Pins pins =
        new Pins(
            Optional.of(precert.checker.Language.PRESCHEME),
            Optional.of(target.settings.platform()));
    try {
      List<byte[]> contents = new GivenFiles(sources).preSchemeProgram().contents();
      return check(certificate, contents, executable, pins);
    } catch (CompileError missing) {
      return new CheckResult(false, "rejected: files: " + missing.text());
    }
  }

  private static CheckResult check(
      byte[] certificate, List<byte[]> sources, byte[] executable, Pins pins) {
    Inputs files =
        Inputs.inMemory(sources.stream().map(byte[]::clone).toList(), executable.clone());
    Verdict verdict = Checker.check(certificate.clone(), files, pins, Observer.NONE);
    return new CheckResult(
        verdict instanceof Verdict.Accepted, CheckCommand.describe(verdict).stripTrailing());
  }
}
