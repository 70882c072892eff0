package precert.cli.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import precert.checker.text.Printable;
import precert.cli.Arguments;
import precert.cli.Failure;
import precert.cli.OutputFiles;
import precert.cli.Status;
import precert.cli.Terminal;
import precert.cli.proved.ProvedChecker;
import precert.compiler.Languages;
import precert.compiler.language.World;

/** One run of the command. Whatever can be wrong with its arguments is found before the work. */
final class Regression {
  static final long CYCLES = 10_000_000_000L;
  static final long STEPS = 100_000_000L;

  private static final int MOST_THREADS = 1024;

  private final Terminal terminal;
  private final String folder;
  private final Mode mode;
  private final Shard shard;
  private final Tree tree;
  private final Examiner examiner;
  private final int threads;
  private final Baseline baseline;
  private final @Nullable String junit;
  private final @Nullable ProvedChecks proved;

  Regression(Arguments arguments, Terminal terminal, Languages languages) {
    this.terminal = terminal;
    folder = arguments.parameters().get(0);
    if (arguments.has("--update") && arguments.has("--strict")) {
      throw Failure.usage("--strict does not apply to --update");
    }
    mode =
        arguments.has("--update")
            ? Mode.UPDATE
            : arguments.has("--strict") ? Mode.STRICT : Mode.LENIENT;
    shard = Shard.parse(arguments.value("--shard"));
    World user = terminal.world();
    tree =
        new Tree(
            new Terminal(
                new World(user.input(), user.output(), user.error(), root(terminal, folder))),
            languages);
    Examiner.Limits limits =
        new Examiner.Limits(
            arguments.limit("--max-cycles", CYCLES), arguments.limit("--max-steps", STEPS));
    long jobs = arguments.limit("--jobs", Runtime.getRuntime().availableProcessors());
    threads = (int) Math.min(jobs, MOST_THREADS);
    baseline = new Baseline(terminal, folder + (folder.endsWith("/") ? "" : "/") + Baseline.FILE);
    junit = arguments.value("--junit");
    proved = arguments.has("--proved") ? new ProvedChecks(ProvedChecker.prepare(terminal)) : null;
    examiner = new Examiner(tree, limits, proved);
  }

  int run() {
    SortedMap<Subject, Entry> entries = baseline.read();
    NavigableSet<Subject> present = present(entries.keySet());
    if (junit != null) {
      prepareReport(junit);
    }
    NavigableSet<Subject> subjects = new TreeSet<>(present);
    subjects.addAll(entries.keySet());
    // Otherwise a first run would list every program as new.
    boolean listsNew = baseline.exists() || mode == Mode.STRICT;

    List<Result> results;
    boolean isEmpty = present.stream().allMatch(subject -> subject.kind() == Subject.Kind.STRAY);
    if (isEmpty) {
      Finding empty = new Finding.Faulty("holds no program or certificate");
      results =
          List.of(Result.of(new Subject(Subject.Kind.FOLDER, folder), null, empty, Duration.ZERO));
      print(results.get(0), listsNew);
    } else {
      Workers workers =
          new Workers(
              subjects.stream().filter(shard::owns).toList(),
              subject -> examine(subject, present.contains(subject), entries.get(subject)),
              new Progress(terminal.world().error()));
      results = workers.run(threads, result -> print(result, listsNew));
    }

    if (junit != null) {
      byte[] report = JunitReport.write(folder, results, mode);
      OutputFiles.write(new OutputFiles.File(junit, terminal.path(junit), report, false));
    }
    if (isEmpty) {
      return Status.REFUSED;
    }
    if (mode == Mode.UPDATE) {
      baseline.update(results);
    }
    terminal.print(summary(results) + (proved == null ? "" : proved.summary()) + advice(results));
    return results.stream().anyMatch(mode::fails) ? Status.REFUSED : Status.SUCCESS;
  }

  /** The subjects in the tree, and those of the baseline that a closed folder may be hiding. */
  private NavigableSet<Subject> present(Set<Subject> recorded) {
    NavigableSet<Subject> present;
    try {
      present = tree.subjects();
    } catch (IOException e) {
      throw Failure.cannot("read", folder, e);
    }
    for (Subject closed : List.copyOf(present)) {
      if (closed.kind() == Subject.Kind.FOLDER) {
        recorded.stream()
            .filter(subject -> (subject.name() + "/").startsWith(closed.name() + "/"))
            .forEach(present::add);
      }
    }
    return present;
  }

  private Result examine(Subject subject, boolean isPresent, @Nullable Entry before) {
    long start = System.nanoTime();
    Finding finding = isPresent ? examiner.examine(subject) : new Finding.Gone();
    return Result.of(subject, before, finding, Duration.ofNanos(System.nanoTime() - start));
  }

  private void print(Result result, boolean listsNew) {
    if (result.grade() == Result.Grade.UNCHANGED
        || (result.grade() == Result.Grade.NEW && !listsNew)) {
      return;
    }
    boolean plain =
        !mode.fails(result)
            && (result.grade() == Result.Grade.NEW || result.finding() instanceof Finding.Gone);
    terminal.print(
        mode.label(result)
            + " "
            + Printable.line(result.subject().name())
            + "\n"
            + (plain ? "" : result.detail().indent(2)));
  }

  private String summary(List<Result> results) {
    SortedMap<String, Integer> counts = new TreeMap<>();
    for (Result result : results) {
      counts.merge(mode.label(result).toLowerCase(Locale.ROOT), 1, Integer::sum);
    }
    int failed = Objects.requireNonNullElse(counts.remove("failed"), 0);
    StringBuilder line = new StringBuilder();
    if (shard.count() > 1) {
      line.append("shard " + shard.index() + "/" + shard.count() + ": ");
    }
    line.append((results.size() - failed) + " passed");
    List<String> parts = new ArrayList<>();
    counts.forEach((label, count) -> parts.add(count + " " + label));
    if (!parts.isEmpty()) {
      line.append(" (" + String.join(", ", parts) + ")");
    }
    long run = results.stream().filter(Result::wasRun).count();
    return line
        + ", "
        + failed
        + " failed; "
        + run
        + (run == 1 ? " program" : " programs")
        + " run\n";
  }

  private String advice(List<Result> results) {
    if (mode == Mode.UPDATE) {
      boolean failed = results.stream().anyMatch(mode::fails);
      return failed ? "What failed was not recorded in " + baseline.name() + ".\n" : "";
    } else if (!baseline.exists()) {
      return "There is no " + baseline.name() + "; --update makes one.\n";
    }
    boolean differs =
        results.stream()
            .anyMatch(
                result ->
                    result.grade() != Result.Grade.UNCHANGED
                        && result.grade() != Result.Grade.FAULTY);
    return differs
        ? "If the differences from the baseline are intended, --update records them.\n"
        : "";
  }

  /** Makes the report's folder, and keeps the report from replacing anything but another. */
  private void prepareReport(String name) {
    Path report = terminal.path(name);
    try {
      Files.createDirectories(Objects.requireNonNullElse(report.getParent(), report));
    } catch (IOException e) {
      throw Failure.cannot("make the folder of", name, e);
    }
    OutputFiles.requireWritable(name, report);
    if (Files.exists(report) && !name.endsWith(".xml")) {
      String text = new String(terminal.read(name), UTF_8);
      if (!text.isEmpty() && !text.startsWith("<")) {
        throw Failure.usage("will not overwrite " + name + ", which is not a report");
      }
    }
  }

  private static Path root(Terminal terminal, String folder) {
    try {
      Path root = terminal.path(folder).toRealPath();
      if (!Files.isDirectory(root)) {
        throw Failure.usage(folder + " is not a folder");
      }
      return root;
    } catch (IOException e) {
      throw Failure.cannot("read", folder, e);
    }
  }
}
