package precert.certificates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertificateTest {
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

  private final Certificate certificate = Certificate.read(TEXT.getBytes(UTF_8));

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
  void readsEveryField() {
    assertThat(certificate.version()).isEqualTo(1);
    assertThat(certificate.language()).isEqualTo(Proof.LANGUAGE);
    assertThat(certificate.sources())
        .containsExactly(FileDigest.of("caf\u00e9 \"1\".scm", new byte[0]));
    assertThat(certificate.executable()).isEqualTo(FileDigest.of("out", new byte[0]));
    assertThat(Proof.from(certificate.body())).isEqualTo(proof);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingAndByteOrderMarkMakeNoDifference(String encoding) {
    Charset charset = Charset.forName(encoding);
    assertThat(Certificate.read(TEXT.getBytes(charset))).isEqualTo(certificate);
    assertThat(Certificate.read(("\uFEFF" + TEXT).getBytes(charset))).isEqualTo(certificate);
  }

  @Test
  void whiteSpaceAndKeyOrderMakeNoDifference() {
    String text =
        TEXT.replace("\"version\": 1,", "")
            .replace("]\n}", "], \"version\": 1}")
            .replace("\"file\": 1, \"line\": 4", "\"line\": 4, \"file\": 1")
            .replace("\n", "\r\n\t ");
    assertThat(Certificate.read(text.getBytes(UTF_8))).isEqualTo(certificate);
  }

  @Test
  void tellsWhetherAnOptionalFieldIsThere() {
    Field body = new Field(certificate.body());
    assertThat(body.has("term")).isTrue();
    assertThat(body.has("bytecode")).isFalse();
  }

  @Test
  void readsEveryVersionThatItLists() {
    assertThat(Certificate.versions()).containsExactly("1", "2", "3");
    for (String version : Certificate.versions()) {
      byte[] text = TEXT.replace("\"version\": 1", "\"version\": " + version).getBytes(UTF_8);
      assertThat(Certificate.read(text).version()).hasToString(version);
    }
  }

  @Test
  void readsARangeAsTwoSignedNumbers() {
    assertThat(withRange("[-1, 5]").instances().get(0).ranges())
        .isEqualTo(Map.of("s0", new Proof.Bounds(-1, 5)));
    assertThatThrownBy(() -> withRange("[1, 2, 3]"))
        .isInstanceOfSatisfying(
            FormatException.class,
            error -> {
              assertThat(error.place()).isEqualTo("instances[0].ranges.s0");
              assertThat(error.problem()).isEqualTo("expected two numbers");
            });
  }

  private static Proof withRange(String range) {
    String text = TEXT.replace("[3]}", "[3], \"ranges\": {\"s0\": " + range + "}}");
    return Proof.from(Certificate.read(text.getBytes(UTF_8)).body());
  }

  @Test
  void carriesThePrelude() {
    assertThat(Prelude.version1()).contains("define-standard");
  }

  static List<Arguments> faults() {
    String number = " is not an integer from 0 to 2147483647";
    return List.of(
        arguments("precert-certificate", "other", "format: expected \"precert-certificate\""),
        arguments("\"version\": 1", "\"version\": 4", "version: unknown version 4"),
        arguments("\"version\": 1,", "", "the certificate: missing field \"version\""),
        arguments("\"term\"", "\"note\": 1, \"term\"", "the certificate: unknown field \"note\""),
        arguments("\"at\": 9,", "", "steps[0]: missing field \"at\""),
        arguments("\"at\": 9", "\"at\": 9, \"x\": 1", "steps[0]: unknown field \"x\""),
        arguments("\"heap\"", "\"x\": 1, \"heap\"", "layout: unknown field \"x\""),
        arguments("\"clobbers\"", "\"x\": 1, \"clobbers\"", "conventions[0]: unknown field"),
        arguments("\"point\"", "\"x\": 1, \"point\"", "instances[0]: unknown field"),
        arguments("\"out\"", "\"out\", \"x\": 1", "executable: unknown field"),
        arguments("\"at\": 9", "\"at\": 9, \"a\\u0074\": 9", "line 16, column 27: repeated key"),
        arguments("\"at\": 9", "\"at\": \"9\"", "steps[0].at: expected a number"),
        arguments("[0, 1]", "[0, []]", "steps[0].arguments[1]: expected a number"),
        arguments("[0, 1]", "0", "steps[0].arguments: expected an array"),
        arguments("\"s0\"", "0", "instances[0].holds.d1: expected a string"),
        arguments("{}", "[]", "layout.procedures: expected an object"),
        arguments("400", "-1", "-1" + number),
        arguments("400", "-0", "-0 is not an integer of 32 bits"),
        arguments("400", "4.0", "4.0 is not an integer of 32 bits"),
        arguments("400", "4e2", "4e2 is not an integer of 32 bits"),
        arguments("400", "4294967696", "4294967696 is not an integer of 32 bits"),
        arguments("400", "null", "null is not an integer of 32 bits"),
        arguments("400", "true", "true is not an integer of 32 bits"),
        arguments("400", "0400", "not JSON"),
        arguments("\"9\"", "\"09\"", "types: the key \"09\"" + number),
        arguments("\"9\"", "\"+9\"", "types: the key \"+9\"" + number),
        arguments("\"9\"", "\"\u0669\"", number),
        arguments("]\n}", "]\n} {}", "text after the document"),
        arguments("]\n}", "]\n} x", "not JSON"),
        arguments("]\n}", "]", "the document ends too soon"),
        arguments("[7]", "[".repeat(100_000), "nesting depth (1001) exceeds"),
        arguments(TEXT, "", "the document ends too soon"),
        arguments(TEXT, "[]", "the certificate: expected an object"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void aFaultIsRefusedWithItsPlace(String right, String wrong, String message) {
    byte[] bytes = TEXT.replace(right, wrong).getBytes(UTF_8);
    assertThatThrownBy(() -> Proof.from(Certificate.read(bytes).body()))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }

  @Test
  @Tag("slow")
  void everyTruncationIsRefused() {
    byte[] whole = TEXT.strip().getBytes(UTF_8);
    for (int length = 0; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> Certificate.read(part)).isInstanceOf(FormatException.class);
    }
  }
}
