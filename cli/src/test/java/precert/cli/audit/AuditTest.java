package precert.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.certificates.FileDigest;
import precert.cli.Shell;

/** Reports of accepted PreScheme certificates. */
class AuditTest {
  @TempDir static Path folder;
  private static Audited sample;

  @BeforeAll
  static void compile() {
    sample = Audited.compile(folder, "p.scm", Audited.SAMPLE);
  }

  @Test
  void aLineAndAnAddressShowOnlyTheirOwnNeighbourhood() throws IOException {
    String stores = "(vector-set! v 0 (+ 1 (vector-ref v 1)))\n".repeat(60);
    Audited program = Audited.compile(folder, "long.scm", "(define v (make-vector 2))\n" + stores);
    JsonNode addresses = program.json("--line", "30").get("addresses");
    assertThat(addresses.size()).isBetween(1, 6);
    String near = program.audit("--at", addresses.get(0).asText()).output();
    assertThat(near)
        .containsPattern("long.scm:30: .*\n  > 0x")
        .contains("earlier instructions; --at", "later instructions; --at")
        .doesNotContain("long.scm:50");
  }

  @Test
  void aRecursiveCallBelongsToTheLineThatMakesIt() throws IOException {
    assertThat(sample.json("--at", "walk").findParents("hex"))
        .filteredOn(line -> line.get("note").asText().contains("calls walk"))
        .extracting(line -> line.get("line").asInt())
        .contains(9, 10)
        .isSubsetOf(9, 10, 11);
  }

  @Test
  void theSummaryIsOneScreen() {
    Shell.Result result = sample.audit();
    assertThat(result.status()).isZero();
    assertThat(result.output().lines()).hasSizeLessThan(28).allMatch(it -> it.length() <= 100);
    assertThat(result.output())
        .startsWith("accepted: p.cert.json (prescheme)\n")
        .contains(FileDigest.of("p", sample.shell().read("p")).sha256() + "  p\n")
        .contains("storage layout  holds", "recursion through walk", "Assumed");
  }

  @Test
  void thePreludeIsFoldedUnlessAskedFor() {
    assertThat(sample.audit().output()).contains("in the prelude").doesNotContain("%");
    assertThat(sample.audit("--prelude").output()).doesNotContain("in the prelude").contains("%");
    assertThat(sample.audit("--rule", "name-lambda").output()).doesNotContain("at prelude:");
    assertThat(sample.audit("--rule", "name-lambda", "--prelude").output()).contains("at prelude:");
  }

  @Test
  void theCountsAreThoseOfTheCertificate() throws IOException {
    Map<String, Integer> claimed = new TreeMap<>();
    sample
        .claims()
        .get("steps")
        .forEach(it -> claimed.merge(it.get("rule").asText(), 1, Integer::sum));
    Map<String, Integer> counted = new TreeMap<>();
    JsonNode report = sample.json();
    for (JsonNode rule : report.get("rules")) {
      counted.put(
          rule.get("rule").asText(), rule.get("program").asInt() + rule.get("prelude").asInt());
    }
    assertThat(counted).isEqualTo(claimed);
    assertThat(report.at("/code/instances").asInt())
        .isEqualTo(sample.claims().get("instances").size());
    assertThat(report.get("links").findValuesAsText("name"))
        .isEqualTo(Promise.of("prescheme").links());
  }

  @Test
  void aStepShowsItsTermsAndItsRule() throws IOException {
    String number =
        sample.json("--line", "11", "--rule", "lambda-empty").at("/steps/0/number").asText();
    assertThat(sample.audit("--step", number).output())
        .contains("Step " + number + ": lambda-empty", "Ramsdell, section 3.1.2, rule 7")
        .containsPattern("before +\\(\\(lambda \\(\\)")
        .containsPattern("t\\.\\d+ is square")
        .containsOnlyOnce("Step ");
  }

  @Test
  void aLineFindsTheStepsAtItAndThoseThatDiscardIt() throws IOException {
    assertThat(sample.json("--line", "p.scm:11").get("steps").findValuesAsText("rule"))
        .contains("beta-invariable");
    assertThat(sample.audit("--line", "4").output())
        .contains("discards  code from p.scm:4", "The last term has nothing from this line.");
    assertThat(sample.audit("--line", "10").output())
        .contains("The last term has code from this line in walk.", "instructions from this line");
  }

  @Test
  void eachCallInPalHasItsOwnLine() throws IOException {
    Map<String, List<Integer>> lines = new HashMap<>();
    for (JsonNode instance : sample.json("--at", "walk").get("instances")) {
      for (JsonNode pal : instance.get("pal")) {
        lines
            .computeIfAbsent(pal.get("text").asText().trim(), text -> new ArrayList<>())
            .add(pal.get("line").asInt());
      }
    }
    assertThat(lines.get("(fetch walk)")).contains(9, 10);
    assertThat(lines.get("(assign *calls*)")).containsOnly(6);
  }

  @Test
  void anAddressFindsItsInstance() throws IOException {
    JsonNode instance = sample.json("--at", "walk").at("/instances/0");
    int address = instance.at("/code/0/address").asInt();
    assertThat(sample.json("--at", "" + address).at("/instances/0")).isEqualTo(instance);
    assertThat(sample.audit("--at", Listing.hex(address + 1)).output())
        .contains("> " + Listing.hex(address), "Instance " + instance.get("index"), "s0 is n");
  }

  @Test
  void thePureBackEndShowsItsByteCode() {
    Shell shell = sample.shell();
    shell.write("pure.scm", "(define (down n) (if (= n 0) 7 (down (- n 1))))\n(down 3)");
    shell.succeed("compile", "pure.scm", "--backend", "pure");
    Audited pure = new Audited(shell, "pure.cert.json");
    assertThat(pure.audit("--html", "pure.html").output())
        .contains("byte code", "Stack       at most");
    assertThat(pure.audit("--at", "down").output())
        .contains("byte code tail-call N0=", "in down, at pure.scm:1", "(literal 7)")
        .doesNotContain("closerecs");
    assertThat(pure.audit("--at", "_start").output()).contains("closerecs");
  }

  @Test
  void instructionsAreThoseThatObjdumpSees() throws Exception {
    Audited program =
        Audited.compile(folder, "c.scm", Files.readString(Path.of("../examples/calculator.scm")));
    Map<Integer, String> theirs = new HashMap<>();
    Matcher line =
        Pattern.compile("(?m)^ +(\\p{XDigit}+):\t[^\t\n]*\t(\\w+)")
            .matcher(program.shell().external("m68k-linux-gnu-objdump", "-d", "c").output());
    while (line.find()) {
      theirs.put(Integer.parseInt(line.group(1), 16), line.group(2));
    }
    JsonNode code = program.json("--at", "_start", "--prelude").get("instances");
    code.forEach(it -> assertThat(it.at("/code/0/address")).isEqualTo(it.get("address")));
    assertThat(code.findValues("hex")).hasSizeGreaterThan(50);
    for (JsonNode ours : code.findParents("hex")) {
      String mnemonic = ours.get("text").asText().split(" ")[0].replace(".", "");
      // Objdump adds a branch's size.
      assertThat(theirs.get(ours.get("address").asInt()))
          .as(ours.toString())
          .matches(mnemonic + "[sw]?");
    }
  }

  @Test
  void everyRuleOfTheFormatHasItsPlaceInThePaper() throws IOException {
    String page = Files.readString(Path.of("../docs/format/rules.md"));
    Matcher row = Pattern.compile("(?m)^\\| (`[^|]*`) \\| (\\d*) ?\\|").matcher(page);
    int rules = 0;
    while (row.find()) {
      for (String name : row.group(1).replace("`", "").split(", ")) {
        rules++;
        assertThat(Rule.named(name).paper())
            .as(name)
            .endsWith(row.group(2).isEmpty() ? "why it is sound" : "rule " + row.group(2));
      }
    }
    assertThat(rules).isGreaterThan(40);
  }

  @Test
  void aComparisonShowsWhatChanged() throws IOException {
    Audited.compile(folder, "q.scm", Audited.SAMPLE.replace("walk", "climb") + "(+ 1 2)");
    JsonNode report = sample.json("q.cert.json");
    assertThat(report.get("sameSources").asBoolean()).isFalse();
    assertThat(report.get("rules").findValuesAsText("name")).contains("fold");
    assertThat(sample.audit("q.cert.json").output())
        .containsPattern("walk +\\d+ +- +-\\d+")
        .containsPattern("climb +- +\\d+ +\\+\\d+")
        .contains("bytes of code");
    JsonNode same = sample.json("p.cert.json");
    assertThat(same.get("sameExecutable").asBoolean()).isTrue();
    assertThat(same.get("procedures")).isEmpty();
  }

  @Test
  void controlCharactersNeverReachTheTerminal() throws IOException {
    String odd = "\u200b\u00ad\u2060";
    Audited program = Audited.compile(folder, "o.scm", "(write \"" + odd + "\") (+ 1 2) ; " + odd);
    program.shell().write("a\033\nb.scm", program.shell().read("o.scm"));
    Audited renamed = program.forged(it -> it.withObject("/sources/0").put("path", "a\033\nb.scm"));
    for (String option : List.of("--prelude", "--line=1", "--at=_start")) {
      assertThat(renamed.audit(option).output())
          .matches("[ -~\n]*")
          .contains("a\\u001b\\u000ab.scm");
    }
    assertThat(renamed.audit("--at=_start", "--json").output()).matches("[ -~\n]*");
    assertThat(renamed.json().at("/sources/0/path").asText()).isEqualTo("a\033\nb.scm");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --step 0              | --step needs a number from 1, not 0
          --step 99999          | there is no step 99999; the last is
          --line x              | --line needs a number from 1, not x
          --line other.scm:3    | other.scm is not a source of this certificate
          --rule beta           | there is no rule beta
          --at unused           | the last term has no procedure unused
          --at 0x4              | no checked instruction lies at 0x4
          --html p.scm          | will not overwrite p.scm
          --html p.cert.json    | will not overwrite p.cert.json
          --html no/p.html      | its folder does not exist
          --html p.html --at f  | --at does not apply to --html
          p.cert.json --step 1  | --step does not apply to a comparison
          absent.cert.json      | cannot read
          """)
  void badUsageIsExplained(String options, String message) {
    Shell.Result result = sample.audit(options.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.error()).contains(message);
    assertThat(result.output()).isEmpty();
  }
}
