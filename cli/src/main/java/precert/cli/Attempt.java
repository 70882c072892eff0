package precert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.Verdict;
import precert.compiler.Helper;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;

/**
 * The compiler's output, with the checker's verdict on those very bytes.
 *
 * @param earlier the rejection of faster code, if this was a second try
 */
@SuppressWarnings("ArrayRecordComponent")
public record Attempt(
    Language.Output output,
    byte[] code,
    byte[] certificate,
    Verdict verdict,
    Optional<Verdict> earlier) {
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
    byte[] code;
    Json.Members body;
    try (Helper helper = new Helper()) {
      Supplier<Json.Members> coming = helper.offer(output::body);
      code = output.code();
      body = coming.get();
    }
    byte[] certificate = certificate(language, input, paths, output.version(), code, body);
    Pins pins =
        new Pins(
            precert.checker.Language.named(language.traits().name()),
            output.linked().map(linked -> input.target().platform()),
            Certificate.VERSION);
    Verdict verdict = Checker.check(certificate, Inputs.inMemory(contents, code), pins, observer);
    return new Attempt(output, code, certificate, verdict, Optional.empty());
  }

  /**
   * Tries again with the language's simpler back ends if the code is rejected. Unless one is
   * accepted, the first try stands.
   *
   * @param attempt compiles and checks an input
   */
  public static Attempt withSecondTry(
      Language language, Language.Input input, Function<Language.Input, Attempt> attempt) {
    Attempt first = attempt.apply(input);
    if (first.verdict instanceof Verdict.Rejected rejected
        && rejected.link().equals("storage layout")) {
      for (String simpler : language.fallbackBackEnds()) {
        Attempt next = attempt.apply(new Language.Input(input.sources(), simpler, input.target()));
        if (next.isAccepted()) {
          return new Attempt(
              next.output, next.code, next.certificate, next.verdict, Optional.of(first.verdict));
        }
      }
    }
    return first;
  }

  /** The certificate that the same code would have under other paths. */
  byte[] certificate(Language language, Language.Input input, Paths paths) {
    return certificate(language, input, paths, output.version(), code, output.body());
  }

  private static byte[] certificate(
      Language language,
      Language.Input input,
      Paths paths,
      int version,
      byte[] code,
      Json.Members body) {
    List<FileDigest> sources = new ArrayList<>();
    for (Source source : input.sources()) {
      String path = paths.sources().get(sources.size());
      sources.add(FileDigest.of(path, source.text().getBytes(UTF_8)));
    }
    FileDigest executable = FileDigest.of(paths.executable(), code);
    return CertificateWriter.write(
        new Certificate(version, language.traits().name(), sources, executable, body));
  }

  public boolean isAccepted() {
    return verdict instanceof Verdict.Accepted;
  }

  /** What to say when the verdict is not acceptance. */
  public String complaint() {
    return "the checker did not accept the compiler's output, which is a bug in precert\n"
        + CheckCommand.describe(verdict);
  }
}
