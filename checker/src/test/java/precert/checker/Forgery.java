package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.TreeMap;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Proof;
import precert.checker.prescheme.term.Sample;

/**
 * Certificates whose digests and first term are right, and that prove nothing after their steps.
 */
final class Forgery {
  static final byte[] EXECUTABLE = {0x7f, 'E', 'L', 'F'};

  private Forgery() {}

  static byte[] of(String source, List<Proof.Step> steps) {
    List<String> term =
        new Sample(source).program.root().children().stream().map(Object::toString).toList();
    return of(source, term, steps);
  }

  static byte[] of(String source, List<String> term, List<Proof.Step> steps) {
    Proof.Layout layout = new Proof.Layout(0, 0, new TreeMap<>(), new TreeMap<>());
    return new Certificate(
            Proof.LANGUAGE,
            List.of(FileDigest.of("a b é.scm", source.getBytes(UTF_8))),
            FileDigest.of("out", EXECUTABLE),
            new Proof(term, steps, new TreeMap<>(), layout, List.of(), List.of()).toBody())
        .write();
  }
}
