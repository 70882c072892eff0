package precert.tests.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.Verdict;
import precert.cli.Shell;
import precert.compiler.Languages;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.prescheme.link.Target;

/** A compilation of any sources, language and target. Its digests are always up to date. */
record Product(int version, String language, List<Source> sources, byte[] code, Json.Members body) {
  static Product of(Target target, Source... sources) {
    Language language = Languages.standard().of(sources[0].name());
    String backEnd = language.traits().backEnds().stream().findFirst().orElse("");
    Language.Output output =
        language.compile(new Language.Input(List.of(sources), backEnd, target));
    return new Product(
        output.version(), language.traits().name(), List.of(sources), output.code(), output.body());
  }

  Product withCode(byte[] other) {
    return new Product(version, language, sources, other, body);
  }

  Product withSources(List<Source> others) {
    return new Product(version, language, others, code, body);
  }

  /** The same, with one field of the body taken from another. */
  Product with(String field, Product donor) {
    Json.Members changed = new Json.Members();
    changed.members().putAll(body.members());
    return new Product(
        version, language, sources, code, changed.put(field, donor.body.members().get(field)));
  }

  byte[] certificate() {
    List<FileDigest> digests = new ArrayList<>();
    sources.forEach(it -> digests.add(FileDigest.of(it.name(), it.text().getBytes(UTF_8))));
    return CertificateWriter.write(
        new Certificate(version, language, digests, FileDigest.of("program", code), body));
  }

  /** Checks with no file names, so that only a target, if that, is pinned. */
  Verdict check(Optional<Target> target) {
    Inputs inputs =
        Inputs.inMemory(sources.stream().map(it -> it.text().getBytes(UTF_8)).toList(), code);
    Pins pins = new Pins(Optional.empty(), target.map(Target::platform));
    return Checker.check(certificate(), inputs, pins, Observer.NONE);
  }

  void save(Shell shell) {
    sources.forEach(source -> shell.write(source.name(), source.text()));
    shell.write("program", code);
    shell.write("program.cert.json", certificate());
  }
}
