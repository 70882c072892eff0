package precert.cli.regress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import precert.certificates.Certificate;
import precert.certificates.Proof;
import precert.cli.Shell;
import precert.compiler.Languages;

/** precert holds its own trees to their baselines. Better code may change an executable. */
class OwnTreesTest {
  private static final String FROZEN = "src/test/resources/frozen/";
  private static final String INDEXED_JUMP = new String(new char[] {0x4e, 0xfb});

  private final Shell shell = new Shell(Path.of("").toAbsolutePath());

  @Test
  void theExamplesGiveTheirOutput() {
    assertThat(shell.succeed("regress", "../examples").output()).doesNotContain("There is no");
  }

  @Test
  void aUserMayRefuseTheFrozenCertificatesOfAnOlderVersion() {
    for (String command : List.of("check", "audit")) {
      shell.succeed(command, FROZEN + "2/rotate-mix.cert.json", "--min-format", "2");
      Shell.Result older = shell.precert(command, FROZEN + "rules.cert.json", "--min-format", "2");
      assertThat(older.status()).isEqualTo(1);
      assertThat(older.output()).contains("2 or later");
    }
  }

  @Test
  void theVersionChoosesTheBuiltInStructures() {
    String older = FROZEN + "2/digits.cert.json";
    shell.succeed("check", older);
    assertThat(shell.precert("check", older, "--min-format", "3").output()).contains("3 or later");
    assertThat(shell.succeed("run", FROZEN + "3/wide.scm").output().lines())
        .containsExactly("2000000000", "-2000000000", "3", "-3", "0", "-1", "0");
  }

  /** If this fails, read the note in that folder's {@code freeze} script. */
  @Test
  void theFrozenCertificatesAreStillAccepted() {
    assertThat(shell.succeed("regress", FROZEN).output())
        .doesNotContain(".cert.json", "There is no");
  }

  @Test
  void theFrozenCertificatesUseMostOfTheFormat() {
    Set<String> languages = new TreeSet<>();
    Set<String> rules = new TreeSet<>();
    Set<Integer> versions = new TreeSet<>();
    for (Subject subject : BaselineFormat.read("", shell.read(FROZEN + Baseline.FILE)).keySet()) {
      if (subject.kind() == Subject.Kind.CERTIFICATE) {
        Certificate certificate = Certificate.read(shell.read(FROZEN + subject.name()));
        languages.add(certificate.language());
        versions.add(certificate.version());
        if (certificate.language().equals(Proof.LANGUAGE)) {
          Proof.from(certificate.body()).steps().forEach(step -> rules.add(step.rule()));
        }
      }
    }
    assertThat(languages)
        .containsAll(Languages.standard().all().stream().map(it -> it.traits().name()).toList());
    assertThat(versions).hasSize(Certificate.VERSION);
    assertThat(rules).hasSizeGreaterThanOrEqualTo(30);
    assertThat(shell.text(FROZEN + "machine.cert.json"))
        .containsPattern("\"stale\": \\[\\d")
        .containsPattern("\"procedures\": \\{\\s*\"")
        .containsPattern("\"c\\d+\": \"s\\d+\".*\"stale\": \\[]");
    assertThat(new String(shell.read(FROZEN + "machine"), ISO_8859_1)).contains(INDEXED_JUMP);
  }
}
