package precert.cli.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** An audit for a terminal: the summary, or else what was selected. */
final class TextReport {
  private final Audit audit;
  private final Selection selection;
  private final Lines out = new Lines();

  private TextReport(Audit audit) {
    this.audit = audit;
    this.selection = audit.selection;
  }

  static String of(Audit audit) {
    TextReport report = new TextReport(audit);
    report.write();
    return report.out.toString();
  }

  private void write() {
    String language = audit.language.isEmpty() ? "" : " (" + audit.language + ")";
    out.add(audit.result() + ": " + audit.name + language);
    boolean summary = selection.everything() || !(selection.hasSteps() || selection.hasCode());
    if (summary) {
      out.add("");
      files();
      links();
      rules();
      totals();
    } else {
      if (selection.hasSteps()) {
        steps();
      }
      if (selection.hasCode()) {
        new CodeReport(audit, out).selected();
      }
    }
    if (audit.fault != null) {
      fault(audit.fault, summary);
    }
  }

  private void files() {
    List<Audit.File> files = new ArrayList<>(audit.sources);
    if (audit.executable != null) {
      files.add(audit.executable);
    }
    List<List<String>> rows = new ArrayList<>();
    for (Audit.File file : files) {
      rows.add(List.of(file.sha256(), file.path(), file.matches() ? "" : "(has changed)"));
    }
    out.add("Files", Lines.table(rows));
  }

  private void links() {
    out.add(
        "Links",
        Lines.table(audit.links.stream().map(it -> List.of(it.name(), it.result())).toList()));
  }

  private void rules() {
    List<Audit.RuleCount> rules = audit.rules();
    for (Audit.Link link : audit.links) {
      List<String> items = new ArrayList<>();
      int shown = 0;
      int all = 0;
      for (Audit.RuleCount count : rules) {
        if (count.link().equals(link.name())) {
          shown += count.shown(selection);
          all += count.program() + count.prelude();
          if (count.shown(selection) > 0) {
            items.add(count.rule() + " " + count.shown(selection));
          }
        }
      }
      if (all > 0) {
        List<String> rows = new ArrayList<>(List.of(Lines.count(all, "step") + share(shown, all)));
        rows.addAll(Lines.fill(items, ","));
        out.add(StringUtils.capitalize(link.name()), rows);
      }
    }
  }

  static String share(int own, int all) {
    return own == all
        ? ""
        : ": " + own + " in the program, and " + (all - own) + " in the prelude (see --prelude)";
  }

  private void totals() {
    Listing listing = audit.listing;
    if (listing != null) {
      List<Listing.Procedure> shown =
          listing.procedures().stream().filter(it -> selection.prelude() || !it.prelude()).toList();
      int checked = listing.checkedInstances();
      out.say(
          "Instances",
          Lines.count(checked, "instance")
              + (checked < listing.claimed() ? " of " + listing.claimed() : "")
              + share(shown.stream().mapToInt(Listing.Procedure::instances).sum(), checked));
      List<String> largest =
          shown.stream()
              .filter(it -> it.bytes() > 0)
              .sorted(Comparator.comparingInt(it -> -it.bytes()))
              .map(it -> it.name() + " " + it.bytes())
              .toList();
      int bytes = shown.stream().mapToInt(Listing.Procedure::bytes).sum();
      out.say("Code", Lines.count(listing.bytes(), "byte") + share(bytes, listing.bytes()));
      out.add(
          "",
          Lines.fill(
              largest.isEmpty() ? List.of() : List.of(Reasons.list(largest).split(", ", -1)), ","));
    } else {
      List<String> counts = new ArrayList<>();
      audit.counts().forEach((what, count) -> counts.add(count + " " + what));
      out.add("Checked", Lines.fill(counts, ","));
    }
    audit.terms().forEach((name, value) -> out.say(StringUtils.capitalize(name), value));
    if (audit.stack != null) {
      out.say("Stack", audit.stack.describe());
    }
    if (audit.fault == null) {
      out.add("Assumed", Promise.of(audit.language).assumptions());
    }
  }

  private void fault(Fault fault, boolean withSetting) {
    out.add("");
    out.say("Failure", fault.link() + (fault.place().isEmpty() ? "" : ": " + fault.place()));
    out.say("", fault.condition());
    for (Fault.Mismatch mismatch : fault.mismatches()) {
      out.say("  of", mismatch.what());
      out.say("  expected", mismatch.expected());
      out.say("  found", mismatch.found());
    }
    if (withSetting && audit.failedStep != null) {
      step(audit.failedStep);
    } else if (withSetting && audit.listing != null) {
      for (Listing.Instance instance : audit.listing.instances()) {
        if (!instance.checked()) {
          new CodeReport(audit, out).around(instance, fault.address().orElse(instance.address()));
        }
      }
    }
  }

  private void steps() {
    List<Step> selected = audit.selected();
    List<Step> shown = selected.stream().filter(step -> !selection.folds(step)).toList();
    shown.forEach(this::step);
    out.add("");
    if (selection.step() == 0 || shown.isEmpty()) {
      out.add(
          Lines.count(selected.size(), "step")
              + (audit.fault == null ? "" : " up to the failure")
              + share(shown.size(), selected.size()));
    }
    if (selection.line() > 0 && audit.listing != null) {
      Set<String> holders = audit.survivors();
      out.add(
          holders.isEmpty()
              ? "The last term has nothing from this line."
              : "The last term has code from this line in " + Reasons.list(holders) + ".");
      new CodeReport(audit, out).ofSelectedLine(audit.listing);
    }
  }

  private void step(Step step) {
    out.add("");
    String where = audit.where(step.place());
    out.add(
        "Step "
            + step.number()
            + ": "
            + step.rule()
            + (where.isEmpty() ? "" : ", at " + where)
            + (step.holds() ? "" : " (fails)"));
    out.add("  source", audit.text(step.place()).lines().toList());
    Rule rule = Rule.named(step.rule());
    if (!rule.paper().isEmpty()) {
      out.add("  rule", List.of(rule.paper(), rule.rewrite()));
    }
    Step.Detail detail = Objects.requireNonNull(step.detail());
    out.add("  before", detail.before().lines().toList());
    out.add("  after", detail.after().lines().toList());
    out.add("  where", Lines.legend(audit.names(detail)));
    out.say("  effect", detail.note());
    out.say("  discards", discards(step));
    for (Step.Condition condition : detail.conditions()) {
      out.say(
          condition.holds() ? "  holds" : "  fails",
          condition.name() + (condition.why().isEmpty() ? "" : ": " + condition.why()));
    }
  }

  private String discards(Step step) {
    List<String> lines =
        step.discards().stream().filter(it -> !it.equals(step.place())).map(audit::where).toList();
    return lines.isEmpty() ? "" : "code from " + Reasons.list(lines);
  }
}
