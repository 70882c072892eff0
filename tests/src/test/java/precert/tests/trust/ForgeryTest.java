package precert.tests.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Verdict;

/** No forgery crashes or hangs the checker, and one that it accepts does what its source means. */
class ForgeryTest {
  private static final int FORGERIES = System.getProperty("precert.long") == null ? 420 : 101_500;
  private static final int FIRST_SEED = Integer.getInteger("precert.seed", 0);
  private static final int FORGERIES_PER_REPORT = 3_500;

  /** Only a hang lasts this long: a forgery takes milliseconds. */
  private static final Duration HANG = Duration.ofMinutes(15);

  private static final List<String> OUTCOMES =
      List.of(
          "format",
          "files",
          "expansion",
          "rewrites",
          "types",
          "executable",
          "storage layout",
          "accepted");

  /** With the programs that bring out each of the back end's optimisations. */
  private static final List<Compilation> ORIGINALS =
      Stream.concat(
              Originals.ALL.stream(),
              Stream.concat(RegionBugs.PROGRAMS.stream(), MachineCodeBugs.PROGRAMS.stream())
                  .map(text -> new Compilation(Originals.NEXT + text)))
          .toList();

  @TempDir Path folder;
  private final Map<String, Map<String, Integer>> counts = new LinkedHashMap<>();
  private Oracle oracle;

  @BeforeEach
  void allowAnyRunThatTheSourceEnds() {
    oracle = new Oracle(folder, 20_000, 200_000_000);
  }

  @Test
  void theOriginalsAreAcceptedAndDefinedOnEveryInput() {
    for (Compilation original : ORIGINALS) {
      assertThat(original.build.check()).as(original.source).isInstanceOf(Verdict.Accepted.class);
      assertThat(oracle.difference(original.build)).isEmpty();
    }
    assertThat(oracle.runsCompared()).isEqualTo(ORIGINALS.size() * Originals.INPUTS.size());
  }

  @Test
  void aWrongExecutableAndACrashWouldBeNoticed() {
    Build right = ORIGINALS.get(0).build;
    assertThat(oracle.difference(right.withExecutable(ORIGINALS.get(1).build.executable())))
        .isPresent();
    Inputs crashing =
        certificate -> {
          throw new IndexOutOfBoundsException();
        };
    assertThat(Checker.check(right.certificate(), crashing, Observer.NONE)).matches(Build::isCrash);
  }

  @Test
  void noForgeryIsAcceptedThatBehavesDifferently() {
    List<Forgery> kinds = Forgery.all();
    List<String> faults = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FORGERIES; seed++) {
      Forgery kind = kinds.get(seed % kinds.size());
      Chance chance = new Chance(seed);
      String name = "seed " + seed + ", " + kind + ": ";
      assertTimeoutPreemptively(HANG, () -> judge(kind, forge(kind, chance)), name)
          .ifPresent(fault -> faults.add(name + fault));
      if ((seed + 1) % FORGERIES_PER_REPORT == 0 || seed + 1 == FORGERIES) {
        System.out.println(table() + "faults: " + faults);
      }
    }
    assertThat(faults).isEmpty();
    // A campaign that always fell at the first link would show nothing.
    assertThat(total().keySet())
        .containsAll(OUTCOMES.subList(2, OUTCOMES.size()))
        .isSubsetOf(OUTCOMES);
  }

  private static Build forge(Forgery kind, Chance chance) {
    for (int attempt = 0; attempt < 1000; attempt++) {
      Compilation original = chance.pick(ORIGINALS);
      Build forged = kind.forge().apply(original, chance);
      if (!forged.isSameAs(original.build)) {
        return forged;
      }
    }
    return fail("%s changes nothing", kind);
  }

  private Optional<String> judge(Forgery kind, Build forged) {
    Verdict verdict = forged.check();
    String outcome = verdict instanceof Verdict.Rejected rejected ? rejected.link() : "accepted";
    counts.computeIfAbsent(kind.kind(), it -> new HashMap<>()).merge(outcome, 1, Integer::sum);
    if (Build.isCrash(verdict)) {
      return Optional.of(verdict.toString());
    }
    return verdict instanceof Verdict.Accepted ? oracle.difference(forged) : Optional.empty();
  }

  private Map<String, Integer> total() {
    Map<String, Integer> total = new HashMap<>();
    counts
        .values()
        .forEach(row -> row.forEach((it, count) -> total.merge(it, count, Integer::sum)));
    return total;
  }

  /** How many of each kind were rejected at each link, and how many accepted. */
  private String table() {
    StringBuilder table = new StringBuilder(row("", outcome -> outcome));
    counts.forEach((kind, row) -> table.append(row(kind, it -> "" + row.getOrDefault(it, 0))));
    table.append(
        row(
            "all " + total().values().stream().mapToInt(count -> count).sum(),
            it -> "" + total().getOrDefault(it, 0)));
    return table
        + "runs of accepted forgeries compared with the source: "
        + oracle.runsCompared()
        + "\n";
  }

  private static String row(String title, UnaryOperator<String> cell) {
    StringBuilder row = new StringBuilder("%-36s".formatted(title));
    for (String outcome : OUTCOMES) {
      row.append(("%" + (outcome.length() + 2) + "s").formatted(cell.apply(outcome)));
    }
    return row + "\n";
  }
}
