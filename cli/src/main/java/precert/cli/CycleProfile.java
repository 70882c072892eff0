package precert.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;

/** The tables of {@code run --profile}. */
final class CycleProfile {
  private static final int MAX_ROWS = 30;

  private CycleProfile() {}

  /** Adds up the cycles of the addresses that share a label, and lists the costliest first. */
  static String table(String heading, SortedMap<Integer, Long> cycles, IntFunction<String> label) {
    Map<String, Long> totals = new LinkedHashMap<>();
    long total = 0;
    for (Map.Entry<Integer, Long> at : cycles.entrySet()) {
      totals.merge(label.apply(at.getKey()), at.getValue(), Long::sum);
      total += at.getValue();
    }
    List<Map.Entry<String, Long>> rows = new ArrayList<>(totals.entrySet());
    rows.sort(Map.Entry.<String, Long>comparingByValue().reversed());

    StringBuilder table =
        new StringBuilder(String.format(Locale.ROOT, "%14s %7s  %s\n", "cycles", "share", heading));
    long rest = total;
    for (Map.Entry<String, Long> row : rows.subList(0, Math.min(rows.size(), MAX_ROWS))) {
      table.append(row(row.getValue(), total, row.getKey()));
      rest -= row.getValue();
    }
    if (rows.size() > MAX_ROWS) {
      table.append(row(rest, total, "(" + (rows.size() - MAX_ROWS) + " more)"));
    }
    return table.toString();
  }

  private static String row(long cycles, long total, String label) {
    return String.format(Locale.ROOT, "%14d %6.1f%%  %s\n", cycles, 100.0 * cycles / total, label);
  }
}
