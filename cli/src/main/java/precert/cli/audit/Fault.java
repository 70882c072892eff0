package precert.cli.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import precert.checker.Verdict;
import precert.checker.text.Position;

/**
 * A rejection, taken apart.
 *
 * @param line of the sources, if the checker named one
 */
record Fault(String link, String place, Place line, String condition, List<Mismatch> mismatches) {
  private static final String EXPECTED = ": expected ";
  private static final String FOUND = ", found ";
  private static final String PATTERN = "the pattern needs ";
  private static final Pattern SIDE_CONDITION =
      Pattern.compile("the side condition (\\S+) does not hold");
  private static final Pattern START = Pattern.compile("(?:^|from )instance (\\d{1,9}) \\(");
  private static final Pattern ADDRESS = Pattern.compile("^address 0x(\\p{XDigit}{1,8})");

  record Mismatch(String what, String expected, String found) {}

  /** Takes the step that failed too, if one did. */
  static Fault of(Verdict.Rejected rejected, @Nullable Step step) {
    String condition = rejected.condition();
    List<Mismatch> mismatches = new ArrayList<>();
    String comparisons = StringUtils.substringBefore(condition, " (PAL stops at ");
    boolean several = rejected.link().equals(Listing.LINK);
    for (String part : several ? comparisons.split("; ", -1) : new String[] {condition}) {
      int expected = part.indexOf(EXPECTED);
      int found = part.indexOf(FOUND, expected + EXPECTED.length());
      if (expected >= 0 && found >= 0) {
        String what = part.substring(0, expected);
        mismatches.add(
            new Mismatch(
                what.contains(": ") ? StringUtils.substringAfterLast(what, ": ") : what,
                part.substring(expected + EXPECTED.length(), found),
                part.substring(found + FOUND.length())));
      }
    }
    if (condition.startsWith("the 68000 makes ") && condition.contains(", but PAL reaches ")) {
      mismatches.add(
          new Mismatch(
              "the next event",
              StringUtils.substringAfter(condition, ", but PAL reaches "),
              StringUtils.substringBetween(condition, "the 68000 makes ", ", but")));
    }
    if (mismatches.isEmpty() && !comparisons.equals(condition)) {
      mismatches.add(
          new Mismatch(
              "PAL's run",
              "a state that allows " + StringUtils.substringBefore(condition, ": "),
              StringUtils.substringAfter(StringUtils.chop(condition), " (PAL stops at ")));
    }
    Step.Detail detail = step == null ? null : step.detail();
    if (detail != null && condition.startsWith(PATTERN)) {
      String term = StringUtils.abbreviate(StringUtils.normalizeSpace(detail.before()), 200);
      mismatches.add(new Mismatch("the pattern", condition.substring(PATTERN.length()), term));
    } else if (detail != null) {
      for (Step.Condition failed : detail.conditions()) {
        mismatches.add(new Mismatch("the side condition", failed.name(), failed.why()));
      }
    }
    Place line =
        rejected.where().orElse(null) instanceof Position at ? Place.of(at) : Place.NOWHERE;
    return new Fault(rejected.link(), rejected.place(), line, condition, mismatches);
  }

  /** The side condition that a rejection names, or the empty string. */
  static String sideCondition(Verdict.Rejected rejected) {
    Matcher found = SIDE_CONDITION.matcher(rejected.condition());
    return found.matches() ? found.group(1) : "";
  }

  /** The instance from which a path failed, -1 for the entry point, or less if none was begun. */
  int instance() {
    Matcher found = START.matcher(place);
    return found.find()
        ? Integer.parseInt(found.group(1))
        : place.endsWith("the entry point") ? Listing.ENTRY : Listing.ENTRY - 1;
  }

  /** The address of the instruction that failed. */
  Optional<Integer> address() {
    Matcher found = ADDRESS.matcher(place);
    return found.find()
        ? Optional.of(Integer.parseUnsignedInt(found.group(1), 16))
        : Optional.empty();
  }
}
