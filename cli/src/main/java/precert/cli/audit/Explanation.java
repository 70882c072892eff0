package precert.cli.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import precert.certificates.Field;
import precert.checker.target.Kind;
import precert.cli.CheckRequest;
import precert.cli.Job;
import precert.compiler.Languages;
import precert.emulator.Executable;

/**
 * A rejection for a person: what differs, at which line and in which instruction. A changed file
 * fails at its digest, which says nothing of where, so it is checked again on its merits.
 */
public final class Explanation {
  private static final Selection NOTHING = Selection.summary(false);
  private static final int FIRST_BYTES = 4096;

  private final CheckRequest request;
  private final Languages languages;
  private final Lines out = new Lines();

  private Explanation(CheckRequest request, Languages languages) {
    this.request = request;
    this.languages = languages;
  }

  /** Takes a request that the checker rejects. This needs a deep stack. */
  public static String of(CheckRequest request, Languages languages) {
    Explanation explanation = new Explanation(request, languages);
    try {
      explanation.explain(Audit.of(request, NOTHING));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The files may be hostile, and nothing in them may keep the verdict from being given.
      explanation.out.add(request.name() + ": error: this is rejected, and cannot be explained");
    }
    return explanation.out.toString();
  }

  private void explain(Audit audit) {
    if (audit.fault == null) {
      out.add(request.name() + ": error: the files changed while they were being checked");
    } else if (audit.executable == null) {
      unreadable();
    } else if (audit.sources.stream().anyMatch(source -> !source.matches())) {
      editedSource(audit, audit.onItsMerits());
    } else if (!audit.executable.matches()) {
      new CodeDifference(audit, out, languages).explainChangedFile();
    } else {
      new CodeDifference(audit, out, languages).explainFailure();
      if (mayLackBoard(audit, audit.fault)) {
        out.add("S-records for any board but the Mega Drive need --board FILE or --target NAME.");
      }
    }
  }

  /** Unless told, the checker reads S-records as the Mega Drive's, and may fail at an address. */
  private boolean mayLackBoard(Audit audit, Fault fault) {
    return request.pins().platform().isEmpty()
        && fault.link().equals("files")
        && Kind.of(audit.seen.files.executable()).equals(Optional.of(Kind.SREC));
  }

  private void unreadable() {
    String name = request.name();
    if (isExecutable(request.certificate())) {
      out.add(name + ": error: this is an executable, and the check starts from its certificate");
      suggest(name + Job.CERTIFICATE);
    } else if (languages.claiming(name).isPresent()) {
      out.add(name + ": error: this is a source, and the check starts from a certificate");
      suggest(name.substring(0, name.lastIndexOf('.')) + Job.CERTIFICATE);
    } else if (Files.exists(beside(name + Job.CERTIFICATE))) {
      out.add(name + ": error: this is not a certificate");
      suggest(name + Job.CERTIFICATE);
    } else {
      out.add(name + ": error: this is not a certificate that this release can read");
    }
  }

  private void suggest(String certificate) {
    out.add(
        Files.exists(beside(certificate))
            ? "Try: precert check " + certificate
            : "That would be " + certificate + ", which precert compile writes.");
  }

  private Path beside(String name) {
    return request.certificate().resolveSibling(Path.of(name).getFileName());
  }

  private static boolean isExecutable(Path file) {
    try (var in = Files.newInputStream(file)) {
      return Executable.isExecutable(in.readNBytes(FIRST_BYTES));
    } catch (IOException gone) {
      return false;
    }
  }

  private void editedSource(Audit given, Audit merits) {
    List<Integer> changed =
        IntStream.rangeClosed(1, given.sources.size())
            .filter(file -> !given.sources.get(file - 1).matches())
            .boxed()
            .toList();
    String first = given.sources.get(changed.get(0) - 1).path();
    Optional<TermDifference> difference = termDifference(merits);
    if (difference.isPresent()) {
      editedForm(merits, difference.get(), changed, first);
    } else if (merits.fault == null
        || (merits.isNative() && merits.fault.link().equals(Step.REWRITES))) {
      out.add(first + ": error: this file has been edited since it was compiled");
      out.add(
          "Its forms are the same, strings aside, so it may be only comments or spacing that differ.");
    } else if (merits.where(merits.fault.line()).isEmpty() || merits.fault.line().inPrelude()) {
      out.add(first + ": error: this file has been edited since it was compiled");
    } else {
      out.quote(merits, merits.fault.line(), "error: the source no longer matches its certificate");
      out.add(first + " has been edited. Here, " + merits.fault.condition() + ".");
    }
    out.add("Compile it again, or undo the edit.");
  }

  private void editedForm(Audit audit, TermDifference found, List<Integer> changed, String first) {
    if (changed.contains(found.place().file())) {
      out.quote(audit, found.place(), "error: this has been edited since it was compiled");
    } else {
      out.add(first + ": error: this file has been edited since it was compiled");
      out.quote(audit, found.place(), "note: that changes what this means");
    }
    found.inWords(audit.text(found.place())).ifPresent(out::add);
  }

  static Optional<TermDifference> termDifference(Audit audit) {
    Recorder seen = audit.seen;
    if (audit.fault != null && audit.fault.link().equals("executable")) {
      return TermDifference.ofString(seen, seen.files.executable());
    } else if (seen.firstTerm == null || audit.passed("expansion")) {
      return Optional.empty();
    }
    Field body = new Field(Objects.requireNonNull(seen.certificate).body());
    return TermDifference.between(seen.firstTerm, body.get("term").texts());
  }
}
