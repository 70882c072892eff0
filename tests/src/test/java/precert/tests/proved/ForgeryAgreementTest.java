package precert.tests.proved;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.proved.Installation.IS_LONG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import precert.certificates.Proof;
import precert.checker.Verdict;
import precert.cli.proved.Transcript;
import precert.compiler.certificate.CertificateWriter;
import precert.tests.generate.ProgramGenerator;
import precert.tests.rules.Manual;

/**
 * Of forged steps and types, the two checkers refuse the same step, or the same link, or else
 * derive the same PAL. {@code -Dprecert.forgery=N} tries that one alone, and keeps it in {@code
 * target}.
 */
@ExtendWith(Installation.class)
class ForgeryAgreementTest {
  private static final int FORGERIES =
      Integer.getInteger("precert.forgeries", IS_LONG ? 10_000 : 120);
  private static final Integer CHOSEN = Integer.getInteger("precert.forgery");
  private static final Path RESOURCES = Path.of("../cli/src/test/resources");
  private static final Path EVERY_TYPE =
      Path.of("src/test/resources/precert/tests/proved/types.scm");
  private static final Pattern REFUSAL = Pattern.compile("rewrites(: step \\d+)?|types");
  private static final String SAME_PAL = "the same PAL";

  private final List<String> disagreements = new ArrayList<>();
  private final Map<String, Integer> outcomes = new TreeMap<>();
  private final Set<String> allowed = new TreeSet<>();
  private final Set<String> refused = new TreeSet<>();

  @Test
  void theCheckersGiveTheSameVerdict() throws IOException {
    List<Specimen> originals = originals();
    if (CHOSEN != null) {
      Specimen forged = forge(CHOSEN, originals);
      Path kept = Files.createDirectories(Path.of("target")).resolve("forged.cert.json");
      Files.write(kept, CertificateWriter.write(forged.certificate()));
      compare(CHOSEN, forged);
      assertThat(disagreements).isEmpty();
      return;
    }
    for (int number = 0; number < FORGERIES; number++) {
      compare(number, forge(number, originals));
      if (number % 500 == 499) {
        System.out.println((number + 1) + " tried, and " + disagreements.size() + " disagree");
      }
    }

    System.out.println(FORGERIES + " forgeries: " + outcomes);
    // None of the originals has a use for this rule.
    Specimen results = Specimen.compile("(receive (a b) (values 1 2) (- b a))");
    compare(FORGERIES, new TypeForger(results, new Dice(0)).forge());
    assertThat(allowed).contains("result-of-values");
    assertThat(String.join("\n", disagreements)).isEmpty();
    assertThat(outcomes).containsOnlyKeys("rewrites: step", "rewrites", "types", SAME_PAL);
    if (IS_LONG) {
      assertThat(allowed).containsAll(Manual.rules());
      assertThat(refused).containsAll(Manual.rules());
    }
  }

  private static List<Specimen> originals() throws IOException {
    List<Specimen> originals = new ArrayList<>();
    originals.add(Specimen.stored(RESOURCES.resolve("frozen/rules")));
    for (String name : List.of("frozen/rules", "programs/procedure-values")) {
      originals.add(Specimen.compile(Files.readString(RESOURCES.resolve(name + ".scm"))));
    }
    originals.add(Specimen.compile(Files.readString(EVERY_TYPE)));
    for (int seed = 0; seed < (IS_LONG ? 2 : 1); seed++) {
      originals.add(Specimen.compile(ProgramGenerator.generate(seed, 1).source()));
    }
    return originals;
  }

  private static Specimen forge(int number, List<Specimen> originals) {
    Dice dice = new Dice(number);
    Specimen right = dice.pick(originals);
    return switch (number % 5) {
      case 0 -> new TypeForger(right, dice).forge();
      case 1 -> new StepForger(right, dice).edit();
      case 2 -> new SourceForger(right, dice).forge();
      default -> new StepForger(right, dice).stray();
    };
  }

  private void compare(int number, Specimen forged) {
    Transcript transcript = new Transcript();
    Verdict.Rejected verdict = (Verdict.Rejected) forged.check(transcript);
    String java =
        verdict.link()
            + ": "
            + verdict.where().map(Object::toString).orElse("")
            + ": "
            + verdict.condition();
    String proved =
        Installation.checker().objection(transcript).map(it -> it.condition()).orElse(SAME_PAL);

    String expected =
        verdict.link().equals("storage layout") || verdict.link().equals("executable")
            ? SAME_PAL
            : refusal(java);
    if (!expected.equals(refusal(proved)) || java.contains("the checker failed")) {
      disagreements.add("forgery %d\n  Java: %s\n  proved: %s".formatted(number, java, proved));
    }
    outcomes.merge(expected.replaceFirst(" \\d+$", ""), 1, Integer::sum);
    List<String> rules = forged.proof().steps().stream().map(Proof.Step::rule).toList();
    int held = expected.contains("step") ? rules.size() - 1 : rules.size();
    allowed.addAll(rules.subList(0, held));
    refused.addAll(rules.subList(held, rules.size()));
  }

  private static String refusal(String verdict) {
    Matcher matcher = REFUSAL.matcher(verdict);
    return matcher.lookingAt() ? matcher.group() : verdict;
  }
}
