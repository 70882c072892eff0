package precert.cli.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** The 68000 code for a terminal, each instruction under its source line and beside its PAL. */
record CodeReport(Audit audit, Lines out) {
  /** How many instructions to show on each side of one that was asked for. */
  private static final int NEIGHBOURS = 8;

  private static final int MOST_OF_A_LINE = 40;

  /** What {@code --at} asks for. */
  void selected() {
    String at = audit.selection.at();
    List<Listing.Instance> instances = audit.selectedCode(true);
    for (Listing.Instance instance : instances) {
      if (Listing.address(at) == -1) {
        heading(instance);
        instructions(instance.code(), -1);
      } else {
        around(instance, Listing.address(at));
      }
    }
    int all = audit.selectedCode(false).size();
    if (all > instances.size()) {
      out.add("");
      out.add(Lines.count(all, "instance") + TextReport.share(instances.size(), all));
    } else if (all == 0) {
      out.add("");
      out.add(
          (audit.fault == null
                  ? "No listed instance leads to "
                  : "The check failed before it came to ")
              + at
              + ".");
    }
  }

  /** An instance, and its instructions near an address. */
  void around(Listing.Instance instance, int address) {
    heading(instance);
    List<Listing.Line> code = instance.code();
    int middle = code.stream().filter(it -> it.covers(address)).mapToInt(code::indexOf).sum();
    int from = Math.max(0, middle - NEIGHBOURS);
    int to = Math.min(code.size(), middle + NEIGHBOURS + 1);
    omit(from, "earlier", instance);
    instructions(code.subList(from, to), address);
    omit(code.size() - to, "later", instance);
  }

  private void omit(int count, String side, Listing.Instance instance) {
    if (count > 0) {
      out.add(
          "  ... "
              + Lines.count(count, side + " instruction")
              + "; --at "
              + instance.procedure()
              + " shows all");
    }
  }

  /** The instructions that {@code --line} asks for. */
  void ofSelectedLine(Listing listing) {
    List<Listing.Line> own = listing.lines().stream().filter(audit::isFromSelectedLine).toList();
    if (!own.isEmpty()) {
      out.add("");
      out.add(Lines.count(own.size(), "instruction") + " from this line (see --at):");
      instructions(own.subList(0, Math.min(own.size(), MOST_OF_A_LINE)), -1);
    }
    if (own.size() > MOST_OF_A_LINE) {
      out.add("  ... " + (own.size() - MOST_OF_A_LINE) + " more; --json has every address");
    }
    List<String> inLine = new ArrayList<>();
    for (Listing.Instance instance : listing.instances()) {
      if (instance.callers().stream()
          .anyMatch(it -> audit.selection.isLine(it.place(), audit.sources))) {
        inLine.add(Listing.hex(instance.address()));
      }
    }
    if (!inLine.isEmpty()) {
      out.add("A call on it runs in line at " + Reasons.list(inLine) + ".");
    }
  }

  private void heading(Listing.Instance instance) {
    out.add("");
    String where = audit.where(instance.place());
    out.add(
        StringUtils.capitalize(instance.title())
            + ": "
            + Listing.hex(instance.address())
            + " is PAL point "
            + instance.point()
            + ", in "
            + instance.procedure()
            + (where.isEmpty() ? "" : ", at " + where)
            + (instance.checked() ? "" : " (fails)"));

    out.say("  byte code", instance.byteCode());
    out.add(
        "  in line",
        instance.callers().stream()
            .map(it -> "in " + it.procedure() + ", for the call at " + audit.where(it.place()))
            .toList());
    out.add("  holds", Lines.fill(equations(instance.holds()), ";"));
    out.add("  where", Lines.legend(instance.names()));
    out.add("  ranges", Lines.fill(instance.ranges(), ";"));
    out.say("  stale", String.join(", ", instance.stale()));
    out.say(
        "  frame",
        Lines.count(instance.depth(), "word") + ", for " + Lines.count(instance.slots(), "slot"));
    out.say("  clobbers", String.join(" ", instance.convention().clobbers()));
    out.add("  returns", Lines.fill(equations(instance.convention().returns()), ";"));
  }

  private void instructions(List<Listing.Line> code, int marked) {
    List<List<String>> cells = new ArrayList<>();
    for (Listing.Line line : code) {
      cells.add(
          List.of(
              (line.covers(marked) ? "  > " : "    ") + Listing.hex(line.address()),
              line.text(),
              line.note(),
              "| " + line.origin().point() + " " + line.origin().text()));
    }
    List<String> rows = Lines.table(cells);
    for (int i = 0; i < code.size(); i++) {
      Place place = code.get(i).origin().place();
      if (i > 0 && code.get(i - 1).end() != code.get(i).address()) {
        out.add("    ...");
      }
      if (!audit.where(place).isEmpty()
          && (i == 0 || !code.get(i - 1).origin().place().equals(place))) {
        out.add("  " + audit.where(place) + ": " + audit.text(place));
      }
      out.add(rows.get(i));
    }
  }

  private static List<String> equations(Map<String, String> terms) {
    return terms.entrySet().stream()
        .map(it -> it.getKey() + " = " + Listing.withHexAddresses(it.getValue()))
        .toList();
  }
}
