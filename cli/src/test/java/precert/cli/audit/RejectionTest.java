package precert.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.cli.Shell;

/** A rejected certificate is audited up to its failure, and no further. */
class RejectionTest {
  @TempDir static Path folder;
  private static Audited sample;

  @BeforeAll
  static void compile() {
    sample = Audited.compile(folder, "p.scm", Audited.SAMPLE);
  }

  @Test
  void stepsAfterTheFailureAreNotReported() throws IOException {
    Audited forged = sample.forged(it -> it.withObject("/steps/4").put("rule", "if-constant"));
    JsonNode report = forged.json();
    assertThat(
            report.get("rules").findValues("prelude").stream().mapToInt(JsonNode::asInt).sum()
                + report.get("rules").findValues("program").stream()
                    .mapToInt(JsonNode::asInt)
                    .sum())
        .isEqualTo(4);
    assertThat(report.get("links").findValuesAsText("result"))
        .containsExactly(
            "holds", "holds", "holds", "fails", "not reached", "not reached", "not reached");
    assertThat(report.at("/failure/mismatches/0/expected").asText()).isEqualTo("if");
    assertThat(report.get("stack").isNull()).isTrue();
    assertThat(forged.audit().status()).isEqualTo(1);
    assertThat(forged.audit().output()).contains("Step 5: if-constant", "(fails)", "found");
    assertThat(forged.audit("--step", "4").output()).contains("Step 4: ", "  after");
    assertThat(forged.audit("--step", "6").output()).contains("0 steps up to the failure");
    assertThat(forged.audit("--at", "walk").output()).contains("failed before it came to walk");
  }

  @Test
  void aChangedInstructionIsShownInItsInstance() throws IOException {
    JsonNode decrement =
        sample.json("--at", "walk").findParents("hex").stream()
            .filter(line -> line.get("text").asText().startsWith("subq.l  #1"))
            .findFirst()
            .orElseThrow();
    byte[] code = sample.shell().read("p");
    code[decrement.get("address").asInt() - 0x10000] ^= 4;
    Audited forged = sample.withExecutable(code);
    JsonNode report = forged.json();
    assertThat(report.at("/failure/mismatches/0/expected").asText())
        .isNotEmpty()
        .isNotEqualTo(report.at("/failure/mismatches/0/found").asText());
    assertThat(report.at("/code/instances").asInt())
        .isLessThan(sample.claims().get("instances").size());
    assertThat(forged.audit().output())
        .contains("(fails)", "subq.l  #3", "> 0x")
        .doesNotContain("Assumed");
  }

  @Test
  void aChangedSourceShowsBothDigests() throws IOException {
    sample.shell().write("other.scm", "1");
    JsonNode report = sample.json("--source", "other.scm");
    assertThat(report.at("/sources/0/matches").asBoolean()).isFalse();
    assertThat(report.at("/failure/mismatches/0/expected"))
        .isEqualTo(sample.claims().at("/sources/0/sha256"));
    assertThat(report.at("/failure/mismatches/0/found")).isEqualTo(report.at("/sources/0/sha256"));
  }

  @Test
  void aFileThatIsNoCertificateIsRejected() {
    Audited source = new Audited(sample.shell(), "p.scm");
    assertThat(source.audit("--html", "p.html").output())
        .startsWith("rejected: p.scm\n")
        .contains("format  fails");
    assertThat(source.audit("p.cert.json").status()).isEqualTo(1);
  }

  @Test
  void theVerdictIsAlwaysTheCheckersOwn() throws IOException {
    Random random = new Random(1);
    List<String> rules = Page.resource("rules.txt").lines().map(it -> it.split(" ")[0]).toList();
    for (int round = 0; round < (System.getProperty("precert.long") == null ? 40 : 600); round++) {
      Audited forged =
          sample.forged(
              claims -> {
                boolean step = random.nextInt(3) > 0;
                JsonNode list = claims.get(step ? "steps" : "instances");
                ObjectNode item = (ObjectNode) list.get(random.nextInt(list.size()));
                JsonNode other = list.get(random.nextInt(list.size()));
                List<String> keys = item.properties().stream().map(it -> it.getKey()).toList();
                String key = keys.get(random.nextInt(keys.size()));
                if (step && random.nextBoolean()) {
                  item.put("rule", rules.get(random.nextInt(rules.size())));
                  item.set("conditions", other.get("conditions"));
                } else if (item.get(key).isInt() && random.nextBoolean()) {
                  item.put(key, random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(900));
                } else {
                  item.set(key, other.get(key));
                }
              });
      Shell.Result check = sample.shell().precert("check", forged.certificate());
      JsonNode report = forged.json("--html", "f.html");
      assertThat(check.output())
          .startsWith(report.get("verdict").asText())
          .contains(report.at("/failure/condition").asText());
    }
  }
}
