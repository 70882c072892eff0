package precert.cli.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import precert.checker.Verdict;
import precert.checker.layout.LayoutPlace;
import precert.checker.refusal.Fault.Pattern;
import precert.checker.refusal.Fault.SideCondition;
import precert.checker.text.Position;

/** A rejection, with what was expected and what was found. */
record Fault(Verdict.Rejected rejected, List<Mismatch> mismatches) {
  private static final int LONGEST_TERM = 200;

  record Mismatch(String what, String expected, String found) {}

  /** Takes the step that failed too, if one did. */
  static Fault of(Verdict.Rejected rejected, @Nullable Step step) {
    List<Mismatch> mismatches = new ArrayList<>();
    for (var it : rejected.fault().mismatches()) {
      mismatches.add(new Mismatch(it.what(), it.expected().toString(), it.found().toString()));
    }
    Step.Detail detail = step == null ? null : step.detail();
    if (detail != null && rejected.fault() instanceof Pattern pattern) {
      String term = StringUtils.normalizeSpace(detail.before());
      mismatches.add(
          new Mismatch(
              "the pattern", pattern.needed(), StringUtils.abbreviate(term, LONGEST_TERM)));
    } else if (detail != null) {
      for (Step.Condition failed : detail.conditions()) {
        mismatches.add(new Mismatch("the side condition", failed.name(), failed.why()));
      }
    }
    return new Fault(rejected, mismatches);
  }

  /** The side condition that a rejection names, or the empty string. */
  static String sideCondition(Verdict.Rejected rejected) {
    return rejected.fault() instanceof SideCondition condition ? condition.name() : "";
  }

  String link() {
    return rejected.link();
  }

  String place() {
    return rejected.where().map(Object::toString).orElse("");
  }

  String condition() {
    return rejected.condition();
  }

  /** The line of the sources, if the checker named one. */
  Place line() {
    return where(Position.class).map(Place::of).orElse(Place.NOWHERE);
  }

  /** The instance from which a path failed. */
  Optional<Integer> instance() {
    return where(LayoutPlace.OnPath.class).map(path -> path.start().index().orElse(Listing.ENTRY));
  }

  /** The address of the instruction that failed. */
  Optional<Integer> address() {
    return where(LayoutPlace.OnPath.class).map(LayoutPlace.OnPath::address);
  }

  private <T> Optional<T> where(Class<T> kind) {
    return rejected.where().filter(kind::isInstance).map(kind::cast);
  }
}
