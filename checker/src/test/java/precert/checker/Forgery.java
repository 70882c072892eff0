package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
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
    Map<String, ?> layout =
        Map.of("runtime", 0, "heap", 0, "strings", Map.of(), "procedures", Map.of());
    return certificate(
        Proof.LANGUAGE,
        FileDigest.of("a b é.scm", source.getBytes(UTF_8)),
        FileDigest.of("out", EXECUTABLE),
        Map.of(
            "term",
            term,
            "steps",
            steps,
            "types",
            Map.of(),
            "layout",
            layout,
            "conventions",
            List.of(),
            "instances",
            List.of()));
  }

  /** A certificate of version 1. */
  static byte[] certificate(
      String language, FileDigest source, FileDigest executable, Map<String, ?> body) {
    ObjectNode root = new ObjectMapper().valueToTree(body);
    root.put("format", Certificate.FORMAT).put("version", 1).put("language", language);
    root.putPOJO("sources", List.of(source)).putPOJO("executable", executable);
    return root.toString().getBytes(UTF_8);
  }
}
