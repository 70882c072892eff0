package precert.compiler.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.FormatException;
import precert.certificates.Proof;

class CertificateWriterTest {
  private static final String EMPTY =
      "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

  private final Proof proof =
      new Proof(
          List.of("(set! a.0 #\\97)"),
          List.of(
              new Proof.Step("beta", 9, List.of(0, 1), List.of("invariable"), 1, 4),
              new Proof.Step("fold", 2147483647, List.of(), List.of(), 0, 1)),
          new TreeMap<>(Map.of(9, "Int", 10, "Chr")),
          new Proof.Layout(
              100, 200, new TreeMap<>(Map.of(0, 300)), new TreeMap<>(), List.of(), List.of()),
          List.of(new Proof.Convention(List.of("d0"), new TreeMap<>(Map.of("d0", "v")), List.of())),
          List.of(
              new Proof.Instance(
                  400,
                  5,
                  List.of(7),
                  1,
                  8,
                  0,
                  new TreeMap<>(Map.of("d1", "s0")),
                  List.of(3),
                  new TreeMap<>())));

  private final Certificate certificate =
      new Certificate(
          1,
          Proof.LANGUAGE,
          List.of(FileDigest.of("caf\u00e9 \"1\".scm", new byte[0])),
          FileDigest.of("out", new byte[0]),
          ProofWriter.body(proof));

  private static final String TEXT =
      """
      {
      "format": "precert-certificate",
      "version": 1,
      "language": "prescheme",
      "sources": [
      {"path": "caf\u00e9 \\"1\\".scm", "sha256": "DIGEST"}
      ],
      "executable": {
      "path": "out",
      "sha256": "DIGEST"
      },
      "term": [
      "(set! a.0 #\\\\97)"
      ],
      "steps": [
      {"rule": "beta", "at": 9, "arguments": [0, 1], "conditions": ["invariable"], "file": 1, "line": 4},
      {"rule": "fold", "at": 2147483647, "arguments": [], "conditions": [], "file": 0, "line": 1}
      ],
      "types": {
      "9": "Int",
      "10": "Chr"
      },
      "layout": {
      "runtime": 100,
      "heap": 200,
      "strings": {"0": 300},
      "procedures": {}
      },
      "conventions": [
      {"clobbers": ["d0"], "returns": {"d0": "v"}, "stale": []}
      ],
      "instances": [
      {"address": 400, "point": 5, "continuations": [7], "slots": 1, "depth": 8, "convention": 0, "holds": {"d1": "s0"}, "stale": [3]}
      ]
      }
      """
          .replace("DIGEST", EMPTY);

  @Test
  void writesOneStepTypeOrInstanceToALine() {
    assertThat(new String(CertificateWriter.write(certificate), UTF_8)).isEqualTo(TEXT);
  }

  @Test
  void readsWhatItWrote() {
    Certificate read = Certificate.read(CertificateWriter.write(certificate));
    assertThat(read).isEqualTo(certificate);
    assertThat(Proof.from(read.body())).isEqualTo(proof);
  }

  @Test
  @Tag("slow")
  void damagedBytesAreRefusedOrReadAsSomethingThatCanBeWrittenAgain() {
    Random random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      byte[] bytes = TEXT.getBytes(UTF_8);
      for (int i = random.nextInt(3); i >= 0; i--) {
        bytes[random.nextInt(round % 10 == 0 ? 4 : bytes.length)] = (byte) random.nextInt(256);
      }
      try {
        Certificate read = Certificate.read(bytes);
        assertThat(ProofWriter.body(Proof.from(read.body()))).isEqualTo(read.body());
        assertThat(Certificate.read(CertificateWriter.write(read))).isEqualTo(read);
      } catch (FormatException refused) {
        assertThat(refused.getMessage()).contains(": ");
      }
    }
  }
}
