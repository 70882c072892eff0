package precert.cli.regress;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import precert.checker.Observer;
import precert.checker.Verdict;
import precert.cli.Arguments;
import precert.cli.Attempt;
import precert.cli.CheckCommand;
import precert.cli.CheckRequest;
import precert.cli.Failure;
import precert.cli.Job;
import precert.cli.RunCommand;
import precert.cli.Terminal;
import precert.cli.proved.Transcript;
import precert.compiler.DeepStack;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.language.World;
import precert.compiler.prescheme.link.TargetException;

/** Compiles, checks and runs one subject at a time. Many threads may share it. */
record Examiner(Tree tree, Limits limits, @Nullable ProvedChecks proved) {
  /** For the emulator, and for the machines and interpreters that count steps. */
  record Limits(long cycles, long steps) {}

  /** What the latest check of one subject showed. */
  private static final class Watch {
    private final @Nullable ProvedChecks proved;
    private Witness witness = new Witness();
    private Transcript transcript = new Transcript();

    Watch(@Nullable ProvedChecks proved) {
      this.proved = proved;
    }

    /** Forgets any earlier check. */
    Observer begin() {
      witness = new Witness();
      transcript = new Transcript();
      return proved == null ? witness : transcript.beside(witness);
    }

    Optional<Finding> objection(Subject accepted) {
      return proved == null ? Optional.empty() : proved.objection(accepted, transcript);
    }
  }

  /** Never throws, so that one bad file does not stop the rest. */
  Finding examine(Subject subject) {
    try {
      return DeepStack.call(
          () ->
              switch (subject.kind()) {
                case PROGRAM -> program(subject);
                case CERTIFICATE -> certificate(subject);
                case STRAY -> new Finding.Faulty("is an expected result with no program beside it");
                case FOLDER -> new Finding.Faulty("cannot be read, and may hold programs");
              });
    } catch (CompileError error) {
      return new Finding.Faulty(error.render());
    } catch (Failure | TargetException failure) {
      return new Finding.Faulty(String.valueOf(failure.getMessage()));
    } catch (OutOfMemoryError e) {
      return new Finding.OutOfMemory();
    } catch (RuntimeException | Error bug) {
      return new Finding.Faulty("internal error, which is a bug in precert: " + bug);
    }
  }

  private Finding certificate(Subject subject) {
    Arguments pins = Recipe.read(tree, subject).arguments();
    Watch watch = new Watch(proved);
    Verdict verdict = CheckRequest.of(subject.name(), pins, tree.files()).check(watch.begin());
    if (!(verdict instanceof Verdict.Accepted)) {
      return new Finding.Faulty(CheckCommand.describe(verdict));
    }
    return watch.objection(subject).orElseGet(() -> watch.witness.accepted(Map.of()));
  }

  private Finding program(Subject program) {
    Recipe recipe = Recipe.read(tree, program);
    try {
      Job job = new Job(tree.files(), tree.languages(), recipe.read(tree), recipe.arguments());
      return program(program, recipe, job);
    } catch (CompileError error) {
      return refused(error, error.render(), Expectation.exists(tree, program));
    } catch (TargetException unfit) {
      return refused(unfit, String.valueOf(unfit.getMessage()), Expectation.exists(tree, program));
    }
  }

  private Finding program(Subject program, Recipe recipe, Job job) {
    Watch watch = new Watch(proved);
    Attempt attempt = job.attempt(watch::begin);
    if (!attempt.isAccepted()) {
      return new Finding.Faulty(attempt.complaint());
    }
    Optional<Finding> objection = watch.objection(program);
    if (objection.isPresent()) {
      return objection.get();
    }
    return Expectation.exists(tree, program)
        ? run(program, recipe, job, attempt, watch.witness)
        : watch.witness.accepted(Map.of());
  }

  private static Finding refused(RuntimeException refusal, String inFull, boolean mustRun) {
    return mustRun
        ? new Finding.Faulty("has a .out or .status, but was refused:\n" + inFull)
        : new Finding.Sound(new Entry.Refused(String.valueOf(refusal.getMessage())));
  }

  private Finding run(Subject program, Recipe recipe, Job job, Attempt accepted, Witness witness) {
    Expectation expected = Expectation.read(tree, program);
    Capture output = new Capture(expected.bytesWorthKeeping());
    Capture error = new Capture(0);
    RunCommand.Ending ending;
    try (Scratch scratch = new Scratch()) {
      if (tree.has(program.beside(Tree.DATA))) {
        scratch.fill(tree.files().path(program.beside(Tree.DATA)));
      }
      World world =
          new World(new ByteArrayInputStream(expected.input()), output, error, scratch.folder());
      ending = RunCommand.run(job, accepted, recipe.limited(job, limits), new Terminal(world));
    } catch (IOException e) {
      throw Failure.cannot("prepare", "a scratch folder", e);
    }

    List<String> problems = new ArrayList<>(expected.problems(output.head(), ending.status()));
    if (!problems.isEmpty()) {
      if (!error.tail().isBlank()) {
        problems.add("standard error:\n" + error.tail().indent(2));
      }
      return new Finding.WrongRun(String.join("\n", problems));
    }
    Map<String, Long> figures = new HashMap<>();
    figures.put(Entry.Accepted.STATUS, (long) ending.status());
    if (expected.output() != null) {
      figures.put(Entry.Accepted.OUTPUT, (long) output.head().length);
    }
    ending.cycles().ifPresent(cycles -> figures.put(Entry.Accepted.CYCLES, cycles));
    return witness.accepted(figures);
  }
}
