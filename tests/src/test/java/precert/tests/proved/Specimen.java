package precert.tests.proved;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import precert.api.Compilation;
import precert.api.Precert;
import precert.api.SourceFile;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.certificates.Platform;
import precert.certificates.Prelude;
import precert.certificates.Proof;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Verdict;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.term.Term;
import precert.checker.refusal.Rejection;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.certificate.ProofWriter;

/** A program with a certificate, right or forged. */
record Specimen(String source, byte[] executable, Certificate certificate, Proof proof) {
  private Specimen(String source, byte[] executable, byte[] certificate) {
    this(
        source,
        executable,
        Certificate.read(certificate),
        Proof.from(Certificate.read(certificate).body()));
  }

  static Specimen compile(String source) {
    List<SourceFile> sources = List.of(new SourceFile("program.scm", source.getBytes(UTF_8)));
    Compilation compilation = Precert.compile(sources, "program");
    if (compilation instanceof Compilation.Compiled compiled) {
      return new Specimen(source, compiled.executable(), compiled.certificate());
    }
    throw new AssertionError(compilation);
  }

  static Specimen stored(Path executable) throws IOException {
    return new Specimen(
        Files.readString(Path.of(executable + ".scm")),
        Files.readAllBytes(executable),
        Files.readAllBytes(Path.of(executable + ".cert.json")));
  }

  /** It has no instances, so that the Java checker spends no time below PAL. */
  Specimen with(List<Proof.Step> steps, SortedMap<Integer, String> types) {
    return forged(
        source, new Proof(proof.term(), steps, types, proof.layout(), List.of(), List.of()));
  }

  /** The same claims of another text and its first term, if it has one. */
  Optional<Specimen> withSource(String text) {
    try {
      List<Term> forms = expand(text).program.root().children();
      List<String> term = forms.stream().map(Term::toString).toList();
      Proof same =
          new Proof(term, proof.steps(), proof.types(), proof.layout(), List.of(), List.of());
      return Optional.of(forged(text, same));
    } catch (Rejection notAProgram) {
      return Optional.empty();
    }
  }

  Expansion expand(String text) {
    String prelude = certificate.version() == 1 ? Prelude.version1() : Platform.LINUX.prelude();
    return new Expansion(certificate.version(), prelude, List.of(text));
  }

  private Specimen forged(String text, Proof claims) {
    Json.Members body = new Json.Members(new LinkedHashMap<>(certificate.body().members()));
    body.members().putAll(ProofWriter.body(claims).members());
    body.members().remove("origins");
    FileDigest digest = FileDigest.of(certificate.sources().get(0).path(), text.getBytes(UTF_8));
    Certificate envelope =
        new Certificate(
            certificate.version(), Proof.LANGUAGE, List.of(digest), certificate.executable(), body);
    return new Specimen(text, executable, envelope, claims);
  }

  Verdict check(Observer observer) {
    Inputs files = Inputs.inMemory(List.of(source.getBytes(UTF_8)), executable);
    return Checker.check(CertificateWriter.write(certificate), files, observer);
  }
}
