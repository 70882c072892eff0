package precert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.Verdict;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;

/** The compiler's output, with the checker's verdict on those very bytes. */
@SuppressWarnings("ArrayRecordComponent")
public record Attempt(Language.Output output, byte[] code, byte[] certificate, Verdict verdict) {
  /** The paths by which a certificate names its files. */
  public record Paths(List<String> sources, String executable) {}

  /** Compiles and checks in memory. The contents are the bytes that the sources were read from. */
  public static Attempt of(
      Language language,
      Language.Input input,
      List<byte[]> contents,
      Paths paths,
      Observer observer) {
    Language.Output output = language.compile(input);
    byte[] code = output.code();
    byte[] certificate = CertificateWriter.write(certificate(language, input, paths, output, code));
    Pins pins =
        new Pins(
            precert.checker.Language.named(language.traits().name()),
            output.linked().map(linked -> input.target().platform()),
            Certificate.VERSION);
    Verdict verdict = Checker.check(certificate, Inputs.inMemory(contents, code), pins, observer);
    return new Attempt(output, code, certificate, verdict);
  }

  static Certificate certificate(
      Language language, Language.Input input, Paths paths, Language.Output output, byte[] code) {
    List<FileDigest> sources = new ArrayList<>();
    for (Source source : input.sources()) {
      String path = paths.sources().get(sources.size());
      sources.add(FileDigest.of(path, source.text().getBytes(UTF_8)));
    }
    FileDigest executable = FileDigest.of(paths.executable(), code);
    return new Certificate(
        output.version(), language.traits().name(), sources, executable, output.body());
  }

  public boolean isAccepted() {
    return verdict instanceof Verdict.Accepted;
  }

  /** The input for a second try, if the code was rejected and there is a simpler back end. */
  public Optional<Language.Input> secondTry(Language language, Language.Input first) {
    boolean codeIsRejected =
        verdict instanceof Verdict.Rejected rejected && rejected.link().equals("storage layout");
    return language
        .fallbackBackEnd()
        .filter(other -> codeIsRejected)
        .map(other -> new Language.Input(first.sources(), other, first.target()));
  }

  /** What to say when the verdict is not acceptance. */
  public String complaint() {
    return "the checker did not accept the compiler's output, which is a bug in precert\n"
        + CheckCommand.describe(verdict);
  }
}
