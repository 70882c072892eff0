package precert.tests.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.certificates.Json;
import precert.certificates.Platform;
import precert.checker.Verdict;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.link.Target;

/** What was made for one language, target or version never passes for another's. */
class CrossForgeryTest {
  private static final int DAMAGES = System.getProperty("precert.long") == null ? 25 : 2500;
  private static final long CYCLES = 20_000_000;
  private static final Source PROGRAM =
      new Source(
          "p.scm",
          """
          (define *step* abs)
          (define (count n) (if (< n 1) (*step* -3) (+ 2 (count (- n 1)))))
          (write "n") (write-int (count 5))
          (set! *step* count) 7
          """);
  private static final Map<Target, Product> EXECUTABLES = new LinkedHashMap<>();

  static {
    List<Target> targets = new ArrayList<>();
    Platform.NAMES.forEach(name -> targets.add(Target.named(name).orElseThrow()));
    targets.add(Target.named("sbc").orElseThrow().withFormat(Target.Format.SREC));
    targets.forEach(target -> EXECUTABLES.put(target, Product.of(target, PROGRAM)));
  }

  @TempDir Path folder;

  static List<String> names() {
    return EXECUTABLES.keySet().stream().map(CrossForgeryTest::name).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void anExecutableIsAcceptedOnlyForItsOwnTarget(String name) {
    Target own = target(name);
    Product right = EXECUTABLES.get(own);
    assertThat(right.check(Optional.of(own)))
        .isInstanceOfSatisfying(
            Verdict.Accepted.class,
            it ->
                assertThat(it.terms())
                    .containsEntry("target", own.platform().name())
                    .containsKey("stack"));
    EXECUTABLES.forEach(
        (other, product) -> {
          if (!other.platform().equals(own.platform())) {
            assertRefused(right.check(Optional.of(other)));
            Product swapped = product.withCode(right.code());
            for (Product forged :
                List.of(swapped, swapped.with("layout", right).with("instances", right))) {
              assertRefused(forged.check(Optional.empty()));
              assertRefused(forged.check(Optional.of(own)));
              assertRefused(forged.check(Optional.of(other)));
            }
          }
        });
  }

  @Test
  void aBoardWithOtherMemoryIsAnotherMachine() {
    Target sbc = target("sbc");
    String board = sbc.platform().board();
    Product right = EXECUTABLES.get(sbc);
    assertRefused(right.check(Optional.empty()));
    String moved = board.replaceFirst("(\\(define board-ram-start) \\S+\\)", "$1 #x400000)");
    assertThat(moved).isNotEqualTo(board);
    assertRefused(right.check(Optional.of(Target.of(Platform.ofBoard(moved)))));
    Product asIfMoved = Product.of(Target.of(Platform.ofBoard(moved)), PROGRAM);
    assertRefused(asIfMoved.check(Optional.of(sbc)));
    assertRefused(asIfMoved.with("term", right).check(Optional.of(sbc)));
  }

  @Test
  void anEarlierVersionIsNoWayRoundALink() {
    EXECUTABLES.forEach(
        (target, right) -> {
          Json.Members body = new Json.Members(new LinkedHashMap<>(right.body().members()));
          body.members().keySet().removeAll(List.of("mutable", "fields"));
          Product old = new Product(1, right.language(), right.sources(), right.code(), body);
          assertRefused(old.check(Optional.of(target)));
        });
  }

  @Test
  void noLanguagesCertificateFitsAnothersCode() {
    List<Product> listings =
        List.of(
            Product.of(Target.LINUX, new Source("p.arith", "7")),
            Product.of(Target.LINUX, new Source("p.mac", "7")),
            Product.of(Target.LINUX, new Source("p.fun", "A")));
    for (Product listing : listings) {
      assertThat(listing.check(Optional.empty())).isInstanceOf(Verdict.Accepted.class);
      for (Product other : listings) {
        if (other != listing) {
          assertRefused(listing.withCode(other.code()).check(Optional.empty()));
        }
      }
      for (Product executable : EXECUTABLES.values()) {
        assertRefused(executable.withCode(listing.code()).check(Optional.empty()));
        assertThat(listing.withCode(executable.code()).check(Optional.empty()))
            .isInstanceOfSatisfying(
                Verdict.Rejected.class,
                it -> assertThat(it.condition()).isEqualTo("the code is also an executable"));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aDamagedExecutableThatIsAcceptedStillBehavesAlike(String name) {
    Target target = target(name);
    Product right = EXECUTABLES.get(target);
    Behaviour meant = Behaviour.ofExecutable(right.code(), target, "", folder, CYCLES);
    assertThat(meant.output()).isEqualTo("n13");
    for (int seed = 0; seed < DAMAGES; seed++) {
      Chance chance = new Chance(seed);
      byte[] code = right.code().clone();
      // Headers and vectors lie at the start of a file, and fixups at its end.
      int at =
          chance.pick(
              List.of(
                  chance.below(48), code.length - 1 - chance.below(48), chance.below(code.length)));
      code[at] ^= (byte) (1 << chance.below(8));
      Verdict verdict = right.withCode(code).check(Optional.of(target));
      assertThat(Build.isCrash(verdict)).as("seed %d: %s", seed, verdict).isFalse();
      if (verdict instanceof Verdict.Accepted) {
        assertThat(Behaviour.ofExecutable(code, target, "", folder, CYCLES))
            .as("seed %d, byte %d", seed, at)
            .isEqualTo(meant);
      }
    }
  }

  private static String name(Target target) {
    return target.platform().name()
        + (target.format() == Target.Format.SREC ? " as S-records" : "");
  }

  private static Target target(String name) {
    return EXECUTABLES.keySet().stream()
        .filter(it -> name(it).equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static void assertRefused(Verdict verdict) {
    assertThat(verdict).isInstanceOf(Verdict.Rejected.class).matches(it -> !Build.isCrash(it));
  }
}
