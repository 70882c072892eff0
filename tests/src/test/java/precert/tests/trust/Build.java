package precert.tests.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.certificates.Proof;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Verdict;
import precert.cli.Shell;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.certificate.ProofWriter;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.link.Linked;

/** A source, an executable and a certificate's body. Its digests are always up to date. */
record Build(byte[] source, byte[] executable, Json.Members body) {
  static Build of(String source) {
    FrontEnd.Result front = FrontEnd.compile(sources(source));
    return of(source, front, BackEnd.compile(front.pal()));
  }

  static Build of(String source, FrontEnd.Result front, Linked linked) {
    Pipeline fixed = new Pipeline((sources, platform) -> front, (pal, target) -> linked);
    return new Build(
        source.getBytes(UTF_8),
        linked.executable(),
        front.declare(ProofWriter.body(fixed.compile(front.sources()).proof())));
  }

  static List<Source> sources(String text) {
    return List.of(new Source("program.scm", text));
  }

  /** Whether a verdict is no judgement, but an accident in the checker. */
  static boolean isCrash(Verdict verdict) {
    return verdict instanceof Verdict.Rejected rejected
        ? rejected.condition().startsWith("the checker failed")
            || rejected.condition().startsWith("past the limit of the checker's")
        : verdict instanceof Verdict.Unreadable;
  }

  String text() {
    return Source.decode("program.scm", source).text();
  }

  Proof proof() {
    return Proof.from(body);
  }

  Build withSource(String changed) {
    return withSource(changed.getBytes(UTF_8));
  }

  Build withSource(byte[] changed) {
    return new Build(changed, executable, body);
  }

  Build withExecutable(byte[] changed) {
    return new Build(source, changed, body);
  }

  Build patch(Consumer<ByteBuffer> change) {
    byte[] copy = executable.clone();
    change.accept(ByteBuffer.wrap(copy));
    return withExecutable(copy);
  }

  /** The part of the certificate at a path such as {@code instances/3/depth}. */
  Json get(String path) {
    Json part = body;
    for (String key : path.split("/")) {
      part = child(part, key);
    }
    return part;
  }

  List<Json> list(String path) {
    return ((Json.Array) get(path)).elements();
  }

  int number(String path) {
    return ((Json.Int) get(path)).value();
  }

  Build set(String path, Json value) {
    return new Build(source, executable, (Json.Members) set(body, List.of(path.split("/")), value));
  }

  Build set(String path, int value) {
    return set(path, new Json.Int(value));
  }

  Build set(String path, String value) {
    return set(path, new Json.Text(value));
  }

  Build editList(String path, Consumer<List<Json>> change) {
    List<Json> copy = new ArrayList<>(list(path));
    change.accept(copy);
    return set(path, new Json.Array(copy));
  }

  Build editMembers(String path, Consumer<Map<String, Json>> change) {
    Map<String, Json> copy = new LinkedHashMap<>(((Json.Members) get(path)).members());
    change.accept(copy);
    return set(path, new Json.Members(copy));
  }

  private static Json child(Json parent, String key) {
    return parent instanceof Json.Array array
        ? array.elements().get(Integer.parseInt(key))
        : ((Json.Members) parent).members().get(key);
  }

  private static Json set(Json whole, List<String> path, Json value) {
    if (path.isEmpty()) {
      return value;
    }
    String key = path.get(0);
    Json part = set(child(whole, key), path.subList(1, path.size()), value);
    if (whole instanceof Json.Array array) {
      List<Json> copy = new ArrayList<>(array.elements());
      copy.set(Integer.parseInt(key), part);
      return new Json.Array(copy);
    }
    return new Json.Members(new LinkedHashMap<>(((Json.Members) whole).members())).put(key, part);
  }

  byte[] certificate() {
    FileDigest text = FileDigest.of("program.scm", text().getBytes(UTF_8));
    FileDigest code = FileDigest.of("program", executable);
    return CertificateWriter.write(
        new Certificate(Certificate.VERSION, Proof.LANGUAGE, List.of(text), code, body));
  }

  Verdict check() {
    return check(certificate());
  }

  Verdict check(byte[] certificate) {
    return Checker.check(certificate, Inputs.inMemory(List.of(source), executable), Observer.NONE);
  }

  void save(Shell shell) {
    shell.write("program.scm", source);
    shell.write("program", executable);
    shell.write("program.cert.json", certificate());
  }

  boolean isSameAs(Build other) {
    return Arrays.equals(source, other.source)
        && Arrays.equals(executable, other.executable)
        && body.equals(other.body);
  }
}
