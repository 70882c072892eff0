package precert.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Verdict;
import precert.cli.Attempt;
import precert.cli.CheckCommand;
import precert.compiler.DeepStack;
import precert.compiler.Languages;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;

/** Compiles and checks in memory. The methods touch no file, and many threads may call them. */
public final class Precert {
  private Precert() {}

  /**
   * Compiles a program, and has the checker accept the result.
   *
   * @param sources the files of one program, in order
   * @param executablePath what the certificate calls the executable: a path from its own folder
   * @throws IllegalArgumentException if there is no source, or they are in different languages
   * @throws IllegalStateException if the checker rejects the compiler's output, which is a bug in
   *     precert, or the thread is interrupted
   */
  public static Compilation compile(List<SourceFile> sources, String executablePath) {
    return compile(Languages.standard(), sources, executablePath);
  }

  static Compilation compile(Languages languages, List<SourceFile> sources, String executablePath) {
    if (sources.isEmpty()) {
      throw new IllegalArgumentException("a program needs at least one source");
    }
    List<String> paths = sources.stream().map(SourceFile::path).toList();
    List<byte[]> contents = sources.stream().map(source -> source.bytes().clone()).toList();
    Language language = languages.of(paths.get(0));
    List<Source> texts = new ArrayList<>();
    for (String path : paths) {
      if (!languages.of(path).equals(language)) {
        throw new IllegalArgumentException(
            paths.get(0) + " and " + path + " are in different languages");
      }
      texts.add(Source.decode(path, contents.get(texts.size())));
    }
    List<String> backEnds = language.traits().backEnds();
    Language.Input input = new Language.Input(texts, backEnds.isEmpty() ? "" : backEnds.get(0));
    Attempt.Paths names = new Attempt.Paths(paths, Objects.requireNonNull(executablePath));
    Attempt attempt;
    try {
      attempt = DeepStack.call(() -> Attempt.of(language, input, contents, names, Observer.NONE));
    } catch (CompileError error) {
      return new Compilation.Refused(error.file(), error.line(), error.column(), error.text());
    }
    if (!attempt.isAccepted()) {
      throw new IllegalStateException(attempt.complaint().stripTrailing());
    }
    return new Compilation.Compiled(attempt.code(), attempt.certificate());
  }

  /**
   * Checks a certificate against these bytes, whatever paths it names. No contents make it throw.
   *
   * @param certificate the bytes of the certificate
   * @param sources the bytes of each source, in the program's order
   * @param executable the bytes of the executable
   */
  public static CheckResult check(byte[] certificate, List<byte[]> sources, byte[] executable) {
    Inputs files =
        Inputs.inMemory(sources.stream().map(byte[]::clone).toList(), executable.clone());
    Verdict verdict = Checker.check(certificate.clone(), files, Observer.NONE);
    return new CheckResult(
        verdict instanceof Verdict.Accepted, CheckCommand.describe(verdict).stripTrailing());
  }
}
