package precert.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.checker.Pins;
import precert.cli.CheckRequest;
import precert.tests.generate.ProgramGenerator;

/** The audit's reasons, on the certificates of random programs. */
class RandomReasonsTest {
  @TempDir Path folder;

  @Test
  void everyConditionOfRandomProgramsIsExplained() throws IOException {
    for (int seed = 0; seed < (System.getProperty("precert.long") == null ? 2 : 40); seed++) {
      Audited program =
          Audited.compile(folder, "r.scm", ProgramGenerator.generate(seed, 3).source());
      Selection all = new Selection(0, "", 0, "", "", true, true);
      Path certificate = folder.resolve("r.cert.json");
      Audit audit = Audit.of(new CheckRequest("", certificate, List.of(), null, Pins.NONE), all);
      JsonNode claims = program.claims().get("steps");
      assertThat(audit.steps).hasSize(claims.size());
      for (Step step : audit.steps) {
        List<String> claimed = new ArrayList<>();
        claims.get(step.number() - 1).get("conditions").forEach(it -> claimed.add(it.asText()));
        assertThat(step.detail().conditions()).map(Step.Condition::name).isEqualTo(claimed);
        assertThat(step.detail().conditions())
            .map(Step.Condition::why)
            .noneMatch(why -> why.matches("|.*(is a call,|changes the store|is mutable).*"));
        assertThat(step.detail().after()).isNotEmpty();
      }
    }
  }
}
