package precert.cli.audit;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import precert.cli.stack.StackUse;

/** An audit for scripts and for the page, with the fields of docs/reference/audit.md. */
final class JsonReport {
  private final Audit audit;
  private final JsonText json;

  private JsonReport(Audit audit, JsonText json) {
    this.audit = audit;
    this.json = json;
  }

  static String of(Audit audit) {
    return JsonText.of(true, json -> summary(audit, json).selected(false));
  }

  /** Everything, with the files' text, on one line. */
  static String forPage(Audit audit) {
    return JsonText.of(
        false,
        json -> {
          summary(audit, json).selected(true);
          json.put("preludeText", audit.isNative() ? String.join("\n", audit.lines(0)) : "");
          json.texts("sourceTexts", audit.sources.stream().map(Audit.File::text).toList());
          json.put("codeText", audit.executable == null ? "" : audit.executable.text());
        });
  }

  static JsonReport summary(Audit audit, JsonText json) throws IOException {
    JsonReport report = new JsonReport(audit, json);
    report.summary();
    return report;
  }

  private void summary() throws IOException {
    json.put("certificate", audit.name);
    json.put("verdict", audit.result());
    json.put("language", audit.language);
    json.objects("sources", audit.sources, this::file);
    json.object("executable", audit.executable, this::file);
    json.objects(
        "links",
        audit.links,
        link -> {
          json.put("name", link.name());
          json.put("result", link.result());
        });
    json.table("counts", audit.counts(), count -> json.out.writeNumber(count.intValue()));
    json.objects("rules", audit.rules(), this::rule);
    json.object("code", audit.listing, this::code);
    json.put("target", audit.terms().getOrDefault("target", ""));
    json.object("stack", audit.stack, this::stack);
    json.texts(
        "assumed", audit.fault == null ? Promise.of(audit.language).assumptions() : List.of());
    json.object("failure", audit.fault, this::fault);
  }

  /** Everything is selected only for the page, and not for JSON that is printed beside it. */
  private void selected(boolean forPage) throws IOException {
    Selection selection = audit.selection;
    if (selection.everything() && !forPage) {
      return;
    }
    if (selection.hasSteps()) {
      List<Step> steps = audit.selected().stream().filter(it -> !selection.folds(it)).toList();
      json.objects("steps", steps, this::step);
    }
    Listing listing = audit.listing;
    if (selection.hasCode()) {
      json.objects("instances", audit.selectedCode(true), this::instance);
    }
    if (selection.line() > 0 && listing != null) {
      json.texts("survivesIn", audit.survivors());
      json.values(
          "addresses",
          listing.lines().stream().filter(audit::isFromSelectedLine).toList(),
          line -> json.out.writeNumber(line.address()));
    }
  }

  private void file(Audit.File file) throws IOException {
    json.put("path", file.path());
    json.put("sha256", file.sha256());
    json.put("matches", file.matches());
    json.put("bytes", file.bytes());
  }

  private void rule(Audit.RuleCount count) throws IOException {
    json.put("link", count.link());
    json.put("rule", count.rule());
    json.put("program", count.program());
    json.put("prelude", count.prelude());
    json.put("paper", Rule.named(count.rule()).paper());
    json.put("rewrite", Rule.named(count.rule()).rewrite());
  }

  private void code(Listing listing) throws IOException {
    json.put("bytes", listing.bytes());
    json.put("instances", listing.checkedInstances());
    json.objects(
        "procedures",
        listing.procedures(),
        procedure -> {
          json.put("name", procedure.name());
          place(procedure.place());
          json.put("instances", procedure.instances());
          json.put("bytes", procedure.bytes());
        });
  }

  private void stack(StackUse stack) throws IOException {
    boolean recursive = stack.bound().isRecursive();
    json.put("bounded", !recursive);
    json.put(recursive ? "bytesPerCall" : "bytes", stack.bound().bytes());
    json.texts(recursive ? "recursion" : "calls", stack.procedures());
  }

  private void fault(Fault fault) throws IOException {
    json.put("link", fault.link());
    json.put("place", fault.place());
    json.put("condition", fault.condition());
    json.objects(
        "mismatches",
        fault.mismatches(),
        mismatch -> {
          json.put("of", mismatch.what());
          json.put("expected", mismatch.expected());
          json.put("found", mismatch.found());
        });
    json.object("step", audit.failedStep, this::step);
    if (fault.address().isPresent()) {
      json.put("address", Integer.toUnsignedLong(fault.address().get()));
    }
  }

  private void step(Step step) throws IOException {
    Step.Detail detail = Objects.requireNonNull(step.detail());
    json.put("number", step.number());
    json.put("rule", step.rule());
    place(step.place());
    json.put("holds", step.holds());
    json.put("before", detail.before());
    json.put("after", detail.after());
    json.table("names", audit.names(detail), json.out::writeString);
    json.put("effect", detail.note());
    json.objects("discards", step.discards(), this::place);
    json.objects(
        "conditions",
        detail.conditions(),
        condition -> {
          json.put("name", condition.name());
          json.put("holds", condition.holds());
          json.put("why", condition.why());
        });
  }

  private void instance(Listing.Instance instance) throws IOException {
    json.put("index", instance.index());
    json.put("checked", instance.checked());
    json.put("address", instance.address());
    json.put("point", instance.point());
    json.put("byteCode", instance.byteCode());
    json.put("procedure", instance.procedure());
    json.objects(
        "inLineIn",
        instance.callers(),
        caller -> {
          json.put("procedure", caller.procedure());
          place(caller.place());
        });
    place(instance.place());
    json.put("prelude", instance.inPrelude());
    json.put("slots", instance.slots());
    json.put("depth", instance.depth());
    json.table("holds", instance.holds(), json.out::writeString);
    json.table("names", instance.names(), json.out::writeString);
    json.texts("ranges", instance.ranges());
    json.texts("stale", instance.stale());
    json.texts("clobbers", instance.convention().clobbers());
    json.table("returns", instance.convention().returns(), json.out::writeString);
    json.objects(
        "code",
        instance.code(),
        line -> {
          json.put("address", line.address());
          json.put("hex", line.hex());
          json.put("text", line.text());
          json.put("note", line.note());
          json.put("point", line.origin().point());
          json.put("procedure", line.origin().procedure());
          place(line.origin().place());
          json.values("targets", line.targets(), to -> json.out.writeNumber(to.intValue()));
        });
    json.objects(
        "pal",
        instance.pal(),
        line -> {
          json.put("point", line.point());
          json.put("text", line.text());
          place(line.place());
        });
  }

  private void place(Place place) throws IOException {
    json.put("file", place.file());
    json.put("line", place.line());
  }
}
