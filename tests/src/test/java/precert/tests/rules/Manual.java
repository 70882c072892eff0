package precert.tests.rules;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What docs/format/rules.md says. The checker accepts a step only if it agrees about the
 * conditions.
 */
public final class Manual {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Map<String, List<String>> CONDITIONS = new LinkedHashMap<>();

  static {
    List<String> conditions = List.of();
    for (String[] row : table("The list")) {
      if (!row[4].strip().equals("the same")) {
        conditions = Stream.of(row[4].split(";")).flatMap(it -> names(it).limit(1)).toList();
      }
      for (String rule : names(row[1]).toList()) {
        CONDITIONS.put(rule, conditions);
      }
    }
  }

  private Manual() {}

  public static Set<String> rules() {
    return CONDITIONS.keySet();
  }

  public static List<String> conditions(String rule) {
    return CONDITIONS.getOrDefault(rule, List.of());
  }

  /** Whether the page says that no run depends on this condition. */
  static boolean isStructural(String rule, String condition) {
    return table("Why the conditions are needed").stream()
        .anyMatch(
            row ->
                names(row[1]).anyMatch(rule::equals) && names(row[2]).anyMatch(condition::equals));
  }

  private static Stream<String> names(String cell) {
    return CODE.matcher(cell).results().map(match -> match.group(1));
  }

  private static List<String[]> table(String heading) {
    List<String[]> rows = new ArrayList<>();
    try {
      boolean isInside = false;
      for (String line : Files.readAllLines(Path.of("../docs/format/rules.md"))) {
        isInside = line.startsWith("## ") ? line.equals("## " + heading) : isInside;
        if (isInside && line.startsWith("| `")) {
          rows.add(line.split("\\|"));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }
}
