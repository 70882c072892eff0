package precert.cli.audit;

import java.util.List;

/**
 * What a report shows beyond its summary. A step is selected if it meets every one of the number,
 * the line and the rule that is given.
 *
 * @param step a number from 1, or 0 for any
 * @param file the name of the line's file, or empty for any source
 * @param line a number from 1, or 0 for any
 * @param rule a name, or empty for any
 * @param at an address or a procedure's name, or empty for no code
 * @param prelude whether the prelude's share is shown
 * @param everything whether all steps and all code are selected, as they are for the page
 */
record Selection(
    int step, String file, int line, String rule, String at, boolean prelude, boolean everything) {
  static Selection summary(boolean prelude) {
    return new Selection(0, "", 0, "", "", prelude, false);
  }

  boolean hasSteps() {
    return everything || step > 0 || line > 0 || !rule.isEmpty();
  }

  boolean hasCode() {
    return everything || !at.isEmpty();
  }

  /** Whether the number and the rule allow a step. Its lines are known only after it. */
  boolean allows(int number, String itsRule) {
    return hasSteps() && (step == 0 || step == number) && (rule.isEmpty() || rule.equals(itsRule));
  }

  boolean selects(Step candidate, List<Audit.File> sources) {
    return allows(candidate.number(), candidate.rule())
        && (line == 0
            || isLine(candidate.place(), sources)
            || candidate.discards().stream().anyMatch(place -> isLine(place, sources)));
  }

  /** Whether a selected step is left out as the prelude's. One asked for by place never is. */
  boolean folds(Step selected) {
    return !prelude && !everything && step == 0 && line == 0 && selected.place().inPrelude();
  }

  boolean isLine(Place place, List<Audit.File> sources) {
    return place.line() == line && isFile(place.file(), sources);
  }

  boolean isFile(int number, List<Audit.File> sources) {
    if (number == 0) {
      return file.equals(Audit.PRELUDE);
    }
    return number <= sources.size()
        && (file.isEmpty() || ("/" + sources.get(number - 1).path()).endsWith("/" + file));
  }
}
