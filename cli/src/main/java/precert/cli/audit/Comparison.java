package precert.cli.audit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Two audits side by side. */
final class Comparison {
  /** A figure on each side, or null on a side that has no such thing. */
  private record Change(String name, @Nullable Integer a, @Nullable Integer b) {
    int difference() {
      return (b == null ? 0 : b) - (a == null ? 0 : a);
    }

    List<String> row() {
      int difference = difference();
      return List.of(
          "  " + name,
          Objects.toString(a, "-"),
          Objects.toString(b, "-"),
          difference == 0 ? "" : (difference > 0 ? "+" : "") + difference);
    }
  }

  private final Audit a;
  private final Audit b;

  Comparison(Audit a, Audit b) {
    this.a = a;
    this.b = b;
  }

  String text() {
    Lines out = new Lines();
    for (Audit side : List.of(a, b)) {
      String label = side == a ? "A" : "B";
      out.say(label, side.result() + ": " + side.name + " (" + side.language + ")");
      if (side.fault != null) {
        out.say("", side.fault.link() + ": " + side.fault.condition());
        out.say("", "Its figures count only what was checked before that.");
      }
      out.say("", side.stack == null ? "" : "stack: " + side.stack.describe());
    }
    out.say("Sources", sameSources() ? "are the same" : "differ");
    out.say("Executables", sameExecutable() ? "are the same" : "differ");
    out.add("");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Totals", "A", "B", "change")));
    changes(Comparison::totals).forEach(change -> rows.add(change.row()));
    section("Steps by rule", Comparison::rules, rows);
    section("Bytes by procedure", Comparison::procedures, rows);
    Lines.table(rows).forEach(out::add);
    if (a.isNative() && !a.selection.prelude()) {
      out.add("");
      out.add("Only the totals include the prelude's share (see --prelude).");
    }
    return out.toString();
  }

  String json() {
    return JsonText.of(
        true,
        json -> {
          json.object("a", a, side -> JsonReport.summary(side, json));
          json.object("b", b, side -> JsonReport.summary(side, json));
          json.put("sameSources", sameSources());
          json.put("sameExecutable", sameExecutable());
          write("totals", changes(Comparison::totals), json);
          write("rules", differences(Comparison::rules), json);
          write("procedures", differences(Comparison::procedures), json);
        });
  }

  private static void write(String key, List<Change> changes, JsonText json) throws IOException {
    json.objects(
        key,
        changes,
        change -> {
          json.put("name", change.name());
          if (change.a != null) {
            json.put("a", change.a);
          }
          if (change.b != null) {
            json.put("b", change.b);
          }
          json.put("change", change.difference());
        });
  }

  private void section(
      String title, Function<Audit, Map<String, Integer>> figures, List<List<String>> rows) {
    int all = changes(figures).size();
    List<Change> differences = differences(figures);
    if (all > 0) {
      rows.addAll(List.of(List.of(), List.of(title)));
      differences.forEach(change -> rows.add(change.row()));
    }
    if (all > differences.size()) {
      rows.add(List.of("  (" + (all - differences.size()) + " unchanged)"));
    }
  }

  private boolean sameSources() {
    return !a.sources.isEmpty()
        && a.sources.stream()
            .map(Audit.File::sha256)
            .toList()
            .equals(b.sources.stream().map(Audit.File::sha256).toList());
  }

  private boolean sameExecutable() {
    return a.executable != null
        && b.executable != null
        && a.executable.sha256().equals(b.executable.sha256());
  }

  private List<Change> changes(Function<Audit, Map<String, Integer>> figures) {
    Map<String, Integer> first = figures.apply(a);
    Map<String, Integer> second = figures.apply(b);
    Set<String> names = new LinkedHashSet<>(first.keySet());
    names.addAll(second.keySet());
    return names.stream().map(name -> new Change(name, first.get(name), second.get(name))).toList();
  }

  /** The largest first. */
  private List<Change> differences(Function<Audit, Map<String, Integer>> figures) {
    return changes(figures).stream()
        .filter(change -> !Objects.equals(change.a, change.b))
        .sorted(Comparator.comparingInt(change -> -Math.abs(change.difference())))
        .toList();
  }

  private static Map<String, Integer> totals(Audit audit) {
    Map<String, Integer> totals = new LinkedHashMap<>(audit.counts());
    if (audit.listing != null) {
      totals.put("bytes of code", audit.listing.bytes());
    }
    if (audit.executable != null) {
      totals.put("bytes of executable", audit.executable.bytes());
    }
    return totals;
  }

  private static Map<String, Integer> rules(Audit audit) {
    Map<String, Integer> rules = new TreeMap<>();
    for (Audit.RuleCount count : audit.rules()) {
      if (count.shown(audit.selection) > 0) {
        rules.merge(count.rule(), count.shown(audit.selection), Integer::sum);
      }
    }
    return rules;
  }

  private static Map<String, Integer> procedures(Audit audit) {
    Map<String, Integer> bytes = new TreeMap<>();
    if (audit.listing != null) {
      for (Listing.Procedure procedure : audit.listing.procedures()) {
        if (audit.selection.prelude() || !procedure.prelude()) {
          bytes.put(procedure.name(), procedure.bytes());
        }
      }
    }
    return bytes;
  }
}
