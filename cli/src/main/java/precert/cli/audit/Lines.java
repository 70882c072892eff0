package precert.cli.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import precert.checker.text.Printable;

/** Text for a terminal, with a label in the margin. Nothing in it can drive the terminal. */
final class Lines {
  private static final int MARGIN = 12;
  private static final int COLUMNS = 100;
  private static final int LONGEST = 2000;

  private final StringBuilder text = new StringBuilder();

  /** Such as "1 step" or "2 steps". */
  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Adds one line, whatever the text holds. */
  void add(String line) {
    String shown = StringUtils.abbreviate(StringUtils.stripEnd(line, " "), LONGEST);
    text.append(Printable.line(shown.replace('\t', ' '))).append('\n');
  }

  /** Adds a remark on a line of the sources, and that line, unless the place is nowhere. */
  void quote(Audit audit, Place place, String remark) {
    if (!audit.where(place).isEmpty()) {
      add(audit.where(place) + ": " + remark);
      audit.text(place).lines().forEach(line -> add("  " + line));
    }
  }

  /** Adds rows, with the label beside the first. */
  void add(String label, List<String> rows) {
    for (int i = 0; i < rows.size(); i++) {
      add(StringUtils.rightPad(i == 0 ? label + " " : "", MARGIN) + rows.get(i));
    }
  }

  /** Adds a sentence, broken between words. */
  void say(String label, String sentence) {
    add(label, fill(List.of(StringUtils.split(sentence, ' ')), ""));
  }

  /** Puts as many items on each row as fit, with a mark after each but the last. */
  static List<String> fill(List<String> items, String mark) {
    List<String> rows = new ArrayList<>();
    String row = "";
    for (int i = 0; i < items.size(); i++) {
      String item = items.get(i) + (i < items.size() - 1 ? mark : "");
      if (!row.isEmpty() && MARGIN + row.length() + item.length() >= COLUMNS) {
        rows.add(row);
        row = "";
      }
      row = row.isEmpty() ? item : row + " " + item;
    }
    if (!row.isEmpty()) {
      rows.add(row);
    }
    return rows;
  }

  /** Such as "s0 is n, g2 is *calls*". */
  static List<String> legend(Map<String, String> names) {
    return fill(
        names.entrySet().stream().map(it -> it.getKey() + " is " + it.getValue()).toList(), ",");
  }

  /** Aligns the cells of rows in columns. */
  static List<String> table(List<List<String>> rows) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths.merge(i, Math.min(row.get(i).length(), 64), Math::max);
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(StringUtils.rightPad(row.get(i), widths.getOrDefault(i, 0))).append("  ");
      }
      lines.add(line.toString());
    }
    return lines;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
