package precert.tests.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.certificates.Certificate;
import precert.certificates.Json;
import precert.checker.Verdict;
import precert.cli.Shell;
import precert.compiler.language.Language;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Opcode;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.PreScheme;

/**
 * Plants bugs in every stage of the compiler. A bug strikes at one place after another. Wherever
 * the executable then misbehaves the checker must reject it, and at some place for the bug's
 * reason.
 */
class WrongCompilerTest {
  /** A compiler whose output is that of a bug. */
  private record Faulty(Build build) implements Language, Language.Output {
    private static final Language SOUND = new PreScheme(new Pipeline());

    @Override
    public Traits traits() {
      return SOUND.traits();
    }

    @Override
    public Output compile(Input input) {
      return this;
    }

    @Override
    public byte[] code() {
      return build.executable();
    }

    @Override
    public int version() {
      return Certificate.VERSION;
    }

    @Override
    public Json.Members body() {
      return build.body();
    }

    @Override
    public String emit(Input input, String stage) {
      return SOUND.emit(input, stage);
    }

    @Override
    public Exit interpret(Input input, String interpreter, Run run) {
      return SOUND.interpret(input, interpreter, run);
    }
  }

  @TempDir Path folder;

  static Stream<Bug> bugs() {
    return Stream.of(
            ExpansionBugs.ALL,
            RewriteBugs.ALL,
            TypeBugs.ALL,
            PalBugs.ALL,
            BackEndBugs.ALL,
            HotCodeBugs.ALL,
            MachineCodeBugs.ALL,
            RegionBugs.ALL,
            EncoderBugs.ALL,
            LinkerBugs.ALL)
        .flatMap(List::stream);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bugs")
  void theCheckerCatches(Bug bug, @TempDir Path scratch) {
    Oracle oracle = new Oracle(scratch, 20_000, 2_000_000);
    List<String> otherReasons = new ArrayList<>();
    Build caught =
        bug.outputs()
            .get()
            .filter(build -> !bug.isVisible() || oracle.difference(build).isPresent())
            .filter(build -> isRejectedFor(bug, build, otherReasons))
            .findFirst()
            .orElseGet(
                () -> fail("%s was not planted, or was rejected only for %s", bug, otherReasons));
    assertCompileRefuses(caught, bug.link(), bug.reason());
  }

  @Test
  void theCheckerCatchesATailCallThatGrowsTheStack() {
    Compilation right =
        new Compilation(
            """
            (define *next* abs)
            (define (count n) (if (= n 0) 7 (*next* (- n 1))))
            (set! *next* count)
            (*next* 2200000)
            """);
    Item rts = Plain.of(Opcode.RTS);
    Build wrong =
        right.edit(
            code -> {
              for (int at = code.size() - 1; at >= 0; at--) {
                if (code.get(at) instanceof Plain it && it.opcode() == Opcode.JMP) {
                  code.set(at, rts);
                  code.add(at, Plain.of(Opcode.JSR, it.destination()));
                }
              }
            });
    long cycles = 1_000_000_000;
    assertThat(Behaviour.ofExecutable(right.build.executable(), "", folder, cycles).ending())
        .isEqualTo("status 7");
    assertThat(Behaviour.ofExecutable(wrong.executable(), "", folder, cycles).ending())
        .contains("STACK_OVERFLOW");
    assertCompileRefuses(wrong, "storage layout", "continuation");
  }

  @Test
  void aCompilerWithNoBugIsAcceptedByTheSameRoute() {
    Build right = Originals.ALL.get(0).build;
    Shell shell = new Shell(folder).with(new Faulty(right));
    shell.write("program.scm", right.source());
    shell.succeed("compile", "program.scm");
    assertThat(shell.read("program")).isEqualTo(right.executable());
  }

  private static boolean isRejectedFor(Bug bug, Build build, List<String> otherReasons) {
    if (!(build.check() instanceof Verdict.Rejected rejected) || Build.isCrash(rejected)) {
      return fail("%s gets %s", bug, build.check());
    }
    otherReasons.add(rejected.link() + ": " + rejected.condition());
    return rejected.link().equals(bug.link())
        && Pattern.compile(bug.reason()).matcher(rejected.condition()).find();
  }

  private void assertCompileRefuses(Build wrong, String link, String reason) {
    Shell shell = new Shell(folder).with(new Faulty(wrong));
    shell.write("program.scm", wrong.source());
    Shell.Result result = shell.precert("compile", "program.scm");
    assertThat(result.status()).as(result.error()).isEqualTo(3);
    assertThat(result.error()).containsPattern("rejected: " + link + ": .*(" + reason + ")");
    assertThat(shell.files())
        .containsExactly("program.rejected", "program.rejected.cert.json", "program.scm");
  }
}
