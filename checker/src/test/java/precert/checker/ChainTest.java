package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.checker.m68k.MachineInstruction;
import precert.checker.prescheme.pal.PalProgram;

/** The whole chain, on a certificate that the compiler wrote. */
class ChainTest {
  private static final Path FROZEN = Path.of("../cli/src/test/resources/frozen");
  private static final Path CERTIFICATE = FROZEN.resolve("rules.cert.json");

  @Test
  void aRightCertificatePassesEveryLinkInOrder() {
    Set<String> seen = new LinkedHashSet<>();
    Observer observer =
        new Observer() {
          @Override
          public void files(Certificate certificate, Inputs.Contents files) {
            seen.add("(bytes)");
          }

          @Override
          public void linkPassed(String link) {
            seen.add(link);
          }

          @Override
          public void code(PalProgram program) {
            seen.add("(PAL)");
          }

          @Override
          public void decoded(int address, MachineInstruction instruction) {
            seen.add("(68000)");
          }
        };
    Verdict verdict = Checker.check(CERTIFICATE, List.of(), null, Pins.NONE, observer);
    Verdict.Accepted accepted = assertInstanceOf(Verdict.Accepted.class, verdict);
    assertEquals(Map.of("steps", 319, "procedures", 23, "instances", 58), accepted.counts());
    assertEquals("1", accepted.terms().get("format"));
    assertEquals("linux", accepted.terms().get("target"));
    assertEquals("67108864 bytes", accepted.terms().get("heap"));
    String files = FROZEN.resolve("rules") + " from " + FROZEN.resolve("rules.scm");
    assertEquals(files, accepted.terms().get("files"));
    assertEquals(
        "format (bytes) files expansion rewrites (PAL) types executable (68000) storage layout",
        String.join(" ", seen));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "1": "Int" | "1": "Bool" | types
          "runtime": \\d+ | "runtime": 65536 | executable
          "d0": "v" | "d0": "0" | storage layout
          """)
  void aFalseClaimFailsItsOwnLink(String regex, String claim, String link) throws IOException {
    byte[] forged = Files.readString(CERTIFICATE).replaceAll(regex, claim).getBytes(UTF_8);
    Inputs inputs =
        Inputs.inMemory(
            List.of(Files.readAllBytes(FROZEN.resolve("rules.scm"))),
            Files.readAllBytes(FROZEN.resolve("rules")));
    Verdict verdict = Checker.check(forged, inputs, Observer.NONE);
    assertEquals(link, assertInstanceOf(Verdict.Rejected.class, verdict).link());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rules | rules.scm | "steps": | "mutable": [], "steps": | version 1 has no mutable or fields
          rules | rules.scm | "steps": | "fields": [], "steps": | version 1 has no mutable or fields
          2/cartridge.bin | 2/cartridge.scm | "mutable": \\[\\s*\\d+, | "mutable": [ | the mutable variables
          2/cartridge.bin | 2/cartridge.scm | "fields": \\[ | "fields": ["(r Int)" | the number of fields
          """)
  void theDeclarationsAreThoseOfTheVersionAndTheSource(
      String executable, String source, String regex, String claim, String reason)
      throws IOException {
    String certificate = Files.readString(FROZEN.resolve(executable + ".cert.json"));
    Inputs inputs =
        Inputs.inMemory(
            List.of(Files.readAllBytes(FROZEN.resolve(source))),
            Files.readAllBytes(FROZEN.resolve(executable)));
    byte[] forged = certificate.replaceFirst(regex, claim).getBytes(UTF_8);
    Verdict verdict = Checker.check(forged, inputs, Observer.NONE);
    String found = assertInstanceOf(Verdict.Rejected.class, verdict).condition();
    assertTrue(found.contains(reason), found);
  }

  @Test
  void aBoardsRecordsPassTheWholeChain() {
    Path records = FROZEN.resolve("2/serial.srec.cert.json");
    Pins pins = new Pins(Optional.empty(), Platform.named("sbc"));
    Verdict verdict = Checker.check(records, List.of(), null, pins, Observer.NONE);
    assertEquals("sbc", assertInstanceOf(Verdict.Accepted.class, verdict).terms().get("target"));
  }
}
