package precert.tests.proved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static precert.tests.proved.Installation.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Shell;

/** {@code proofs/check}, on a folder of tiny theories. */
class CompletenessTest {
  private static final String PROVED = "Theorem claim : True. Proof. exact I. Qed.";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void copyTheScript() throws IOException, InterruptedException {
    shell = new Shell(folder);
    String tools = "command -v coqchk && command -v make";
    assumeTrue(shell.external("sh", "-c", tools).status() == 0, "Coq is not installed");
    for (String name : List.of("check", "Makefile", "_CoqProject")) {
      shell.write(name, Files.readAllBytes(ROOT.resolve("proofs").resolve(name)));
    }
    shell.write("theories/Theorem.v", PROVED + "\n");
  }

  @Test
  void aCompleteProofPasses() throws Exception {
    Shell.Result result = shell.external("bash", "check");

    assertThat(result.status()).as(result.error()).isZero();
    assertThat(result.output()).contains("claim: Closed under the global context");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Theorem | Theorem claim : False. Proof. exact I. Qed. | do not build",
        "Theorem | Theorem claim : False. Admitted.            | claim has assumptions",
        "Theorem | Definition nothing := I.                    | states no theorem",
        "Unused  | Lemma gap : False. Admitted.                | Precert.Unused.gap",
        "Unused  | Axiom faith : False.                        | Precert.Unused.faith",
        "Unused  | Unset Guard Checking. Fixpoint f (n : nat) : False := f n. | Precert.Unused.f"
      })
  void aGapInAnyTheoryFails(String theory, String text, String complaint) throws Exception {
    shell.write("theories/" + theory + ".v", text + "\n");

    Shell.Result result = shell.external("bash", "check");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.error()).contains("proofs/check: error: ", complaint);
  }
}
