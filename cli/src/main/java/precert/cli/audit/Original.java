package precert.cli.audit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import precert.certificates.Certificate;
import precert.certificates.Field;
import precert.certificates.FileDigest;
import precert.cli.SourceSet;
import precert.compiler.Languages;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.language.Language;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.link.TargetException;

/**
 * What this compiler makes of the sources of a rejected certificate. It serves only to point at a
 * difference, and has no say in the verdict.
 *
 * @param hasTheDigest if not, only its evidence is the same, and its sizes may have been others
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Original(byte[] executable, boolean hasTheDigest) {
  /**
   * Empty if the sources are refused, or were compiled by another release or with other options.
   */
  static Optional<Original> of(Recorder seen, Languages languages) {
    Certificate certificate = Objects.requireNonNull(seen.certificate);
    List<String> names = certificate.sources().stream().map(FileDigest::path).toList();
    Language language = languages.of(names.get(0));
    if (!language.traits().name().equals(certificate.language())) {
      return Optional.empty();
    }
    List<String> backEnds = language.traits().backEnds();
    String usual = backEnds.isEmpty() ? "" : backEnds.get(0);
    Language.Input input =
        new Language.Input(
            SourceSet.decode(names, seen.files.sources()).sources(),
            new Field(certificate.body()).has("bytecode") ? "pure" : usual,
            Target.of(seen.platform));
    try {
      Language.Output output = language.compile(input);
      FileDigest named = certificate.executable();
      byte[] code = output.code();
      return Optional.of(new Original(code, FileDigest.of(named.path(), code).equals(named)))
          .filter(it -> it.hasTheDigest || output.body().equals(certificate.body()));
    } catch (CompileError | TargetException refused) {
      return Optional.empty();
    }
  }
}
