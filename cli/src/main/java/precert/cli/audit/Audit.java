package precert.cli.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Proof;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Pins;
import precert.checker.Verdict;
import precert.checker.text.SourceText;
import precert.cli.CheckRequest;
import precert.cli.stack.StackUse;
import precert.compiler.certificate.CertificateWriter;

/** What one check saw, up to its end or its failure. */
final class Audit {
  static final String PRELUDE = "prelude";

  private static final int LONGEST_QUOTE = 88;

  /** A file as it was read. The text is empty for a 68000 executable. */
  record File(String path, String sha256, boolean matches, int bytes, String text) {
    static File of(FileDigest named, byte[] bytes, String text) {
      String found = FileDigest.of(named.path(), bytes).sha256();
      return new File(named.path(), found, found.equals(named.sha256()), bytes.length, text);
    }
  }

  /** The result is "holds", "fails" or "not reached". */
  record Link(String name, String result) {}

  /** How many steps of a link used a rule, in the sources and in the prelude. */
  record RuleCount(String link, String rule, int program, int prelude) {
    int shown(Selection selection) {
      return selection.prelude() ? program + prelude : program;
    }
  }

  final String name;
  final Selection selection;
  final Verdict verdict;
  final Recorder seen;

  /** Empty if the certificate could not be read that far. */
  final String language;

  final List<File> sources;
  final @Nullable File executable;
  final List<Link> links = new ArrayList<>();

  /** Those that hold, in order. */
  final List<Step> steps;

  final @Nullable Step failedStep;
  final @Nullable Fault fault;
  final @Nullable Listing listing;
  final @Nullable StackUse stack;
  private final Pins pins;
  private final Map<Integer, List<String>> linesByFile = new HashMap<>();

  private Audit(String name, Pins pins, Selection selection, Verdict verdict, Recorder seen) {
    this.name = name;
    this.pins = pins;
    this.seen = seen;
    this.selection = selection;
    this.verdict = verdict;
    Certificate certificate = seen.certificate;
    language = certificate == null ? "" : certificate.language();
    sources = seen.sources;
    byte[] code = seen.files.executable();
    executable =
        certificate == null
            ? null
            : File.of(certificate.executable(), code, isNative() ? "" : SourceText.decode(code));
    steps = seen.steps;
    Verdict.Rejected rejected = verdict instanceof Verdict.Rejected it ? it : null;
    failedStep = rejected == null ? null : failedStep(rejected, pins, seen);
    fault = rejected == null ? null : Fault.of(rejected, failedStep);
    listing = seen.passed.contains("executable") ? ListingBuilder.build(seen, fault) : null;
    stack = seen.stack.use();

    seen.passed.forEach(link -> links.add(new Link(link, "holds")));
    if (rejected != null) {
      links.add(new Link(rejected.link(), "fails"));
      Promise.of(language).links().stream()
          .filter(link -> !seen.passed.contains(link) && !link.equals(rejected.link()))
          .forEach(link -> links.add(new Link(link, "not reached")));
    }
  }

  /** Checks a certificate, as {@link Checker} does. This needs a deep stack. */
  static Audit of(CheckRequest request, Selection wanted) {
    Recorder recorder = new Recorder(wanted, 0, "");
    return new Audit(request.name(), request.pins(), wanted, request.check(recorder), recorder);
  }

  /** The audit of the same files, with every digest brought up to date. */
  Audit onItsMerits() {
    return withExecutable(seen.files.executable());
  }

  /** The same again, for another executable. */
  Audit withExecutable(byte[] code) {
    Certificate given = Objects.requireNonNull(seen.certificate);
    Certificate updated =
        new Certificate(
            given.version(),
            given.language(),
            sources.stream().map(file -> new FileDigest(file.path(), file.sha256())).toList(),
            FileDigest.of(given.executable().path(), code),
            given.body());
    Inputs.Contents files = new Inputs.Contents(seen.files.sources(), code, seen.files.names());
    Recorder again = new Recorder(selection, 0, "");
    Verdict found =
        Checker.check(CertificateWriter.write(updated), certificate -> files, pins, again);
    return new Audit(name, pins, selection, found, again);
  }

  boolean passed(String link) {
    return seen.passed.contains(link);
  }

  /** A rule that fails may have edited the term already, so the steps up to it are replayed. */
  private static @Nullable Step failedStep(Verdict.Rejected rejected, Pins pins, Recorder seen) {
    if (seen.attempt == null || seen.certificate == null) {
      return null;
    }
    int number = seen.steps.size() + 1;
    Recorder again = new Recorder(Selection.summary(false), number, Fault.sideCondition(rejected));
    Checker.check(
        CertificateWriter.write(seen.certificate), certificate -> seen.files, pins, again);
    return again.attempt == null ? null : again.attempt.failed();
  }

  Verdict verdict() {
    return verdict;
  }

  /** Why the selection cannot be shown, or null if it can or a rejection is the reason. */
  @Nullable String misuse() {
    if (language.isEmpty()) {
      return null;
    } else if (!selection.at().isEmpty() && !isNative()) {
      return "--at does not apply to " + language + ", whose machine code is text; try --html";
    } else if (fault != null) {
      return null;
    } else if (selection.hasSteps() && !selection.everything() && steps.isEmpty() && !isNative()) {
      return "--step, --line and --rule do not apply to " + language + ", which has no rewrites";
    } else if (selection.step() > steps.size()) {
      return "there is no step " + selection.step() + "; the last is " + steps.size();
    } else if (!selection.rule().isEmpty()
        && !Rule.exists(selection.rule())
        && steps.stream().noneMatch(step -> step.rule().equals(selection.rule()))) {
      return "there is no rule "
          + selection.rule()
          + "; this certificate uses "
          + String.join(", ", rules().stream().map(RuleCount::rule).sorted().toList());
    } else if (selection.line() > 0
        && IntStream.rangeClosed(0, sources.size()).noneMatch(n -> selection.isFile(n, sources))) {
      return selection.file()
          + " is not a source of this certificate; it has "
          + String.join(", ", sources.stream().map(File::path).toList());
    } else if (listing != null && !selection.at().isEmpty()) {
      return listing.missing(selection.at());
    }
    return null;
  }

  boolean isNative() {
    return language.equals(Proof.LANGUAGE);
  }

  /** The most used first. */
  List<RuleCount> rules() {
    Map<String, RuleCount> counts = new TreeMap<>();
    for (Step step : steps) {
      int prelude = step.place().inPrelude() ? 1 : 0;
      counts.merge(
          step.link() + " " + step.rule(),
          new RuleCount(step.link(), step.rule(), 1 - prelude, prelude),
          (a, b) -> new RuleCount(a.link, a.rule, a.program + b.program, a.prelude + b.prelude));
    }
    return counts.values().stream()
        .sorted(Comparator.comparingInt(count -> -count.shown(selection)))
        .toList();
  }

  /** The steps that are selected, whether folded or not, with one that failed. */
  List<Step> selected() {
    List<Step> selected = new ArrayList<>(steps.stream().filter(s -> s.detail() != null).toList());
    if (failedStep != null && selection.selects(failedStep, sources)) {
      selected.add(failedStep);
    }
    return selected;
  }

  /** What the source calls the procedures that a step's terms show as {@code t}. */
  Map<String, String> names(Step.Detail detail) {
    Map<String, String> names = new LinkedHashMap<>();
    for (String word : StringUtils.split(detail.before() + " " + detail.after(), "() \n")) {
      String name = seen.definitions.get(word);
      if (name != null) {
        names.put(word, name);
      }
    }
    return names;
  }

  /** The instances that are selected, without the prelude's unless only those were asked for. */
  List<Listing.Instance> selectedCode(boolean folded) {
    if (listing == null || selection.everything()) {
      return listing == null ? List.of() : listing.instances();
    }
    List<Listing.Instance> all = listing.at(selection.at());
    List<Listing.Instance> own = all.stream().filter(it -> !it.inPrelude()).toList();
    boolean asked =
        selection.prelude()
            || listing.proceduresNamed(selection.at()).stream()
                .allMatch(Listing.Procedure::prelude);
    return folded && !asked && !own.isEmpty() ? own : all;
  }

  /** The procedures of the last term that have code from the selected line. */
  Set<String> survivors() {
    Set<String> holders = new TreeSet<>();
    if (listing != null) {
      listing
          .survivors()
          .forEach(
              (place, names) ->
                  holders.addAll(selection.isLine(place, sources) ? names : Set.of()));
    }
    return holders;
  }

  boolean isFromSelectedLine(Listing.Line line) {
    return selection.isLine(line.origin().place(), sources);
  }

  /** The text of a line, without its indentation, or the empty string. */
  String text(Place place) {
    List<String> lines = where(place).isEmpty() ? List.of() : lines(place.file());
    return place.line() < 1 || place.line() > lines.size()
        ? ""
        : StringUtils.abbreviate(lines.get(place.line() - 1).trim(), LONGEST_QUOTE);
  }

  /** The checker's own counts, which it gives only with an acceptance. */
  Map<String, Integer> counts() {
    return verdict instanceof Verdict.Accepted accepted ? accepted.counts() : Map.of();
  }

  /** What an acceptance states besides, such as the target. The audit has more on the rest. */
  Map<String, String> terms() {
    Map<String, String> terms = new LinkedHashMap<>();
    if (verdict instanceof Verdict.Accepted accepted) {
      terms.putAll(accepted.terms());
      terms.keySet().removeAll(Set.of("files", "format", "stack"));
    }
    return terms;
  }

  String result() {
    return fault == null ? "accepted" : "rejected";
  }

  /** Such as "fib.scm:4", or the empty string. */
  String where(Place place) {
    if (place.line() == 0 || place.file() > sources.size()) {
      return "";
    }
    return (place.inPrelude() ? PRELUDE : sources.get(place.file() - 1).path())
        + ":"
        + place.line();
  }

  /** Each line of a file. */
  List<String> lines(int file) {
    return linesByFile.computeIfAbsent(file, unused -> whole(file).lines().toList());
  }

  private String whole(int file) {
    return file == 0 ? seen.prelude : sources.get(file - 1).text();
  }
}
