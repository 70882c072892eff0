package precert.cli.regress;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import precert.cli.Failure;

/** A finding, set against the baseline. The detail is empty if nothing differs. */
record Result(Subject subject, Finding finding, Grade grade, String detail, Duration time) {
  enum Grade {
    UNCHANGED,
    /** Sound, and not in the baseline. */
    NEW,
    /** The same verdict, with another executable, figure or error. */
    CHANGED,
    /** A failure that may be intended, and that an update records. */
    DEPARTED,
    /** A failure that no baseline excuses. */
    FAULTY
  }

  private record Difference(Grade grade, String detail) {}

  static Result of(Subject subject, @Nullable Entry before, Finding finding, Duration time) {
    Difference difference;
    if (finding instanceof Finding.Faulty faulty) {
      difference = new Difference(Grade.FAULTY, faulty.problem());
    } else if (finding instanceof Finding.WrongRun run) {
      difference = new Difference(Grade.FAULTY, run.problem());
    } else if (finding instanceof Finding.OutOfMemory) {
      difference = new Difference(Grade.FAULTY, Failure.OUT_OF_MEMORY);
    } else if (finding instanceof Finding.Sound sound) {
      difference = compare(before, sound.entry());
    } else {
      difference =
          new Difference(Grade.DEPARTED, "missing: the baseline has this " + subject.kind().word());
    }
    return new Result(subject, finding, difference.grade, difference.detail.stripTrailing(), time);
  }

  boolean wasRun() {
    return finding instanceof Finding.WrongRun
        || (finding instanceof Finding.Sound sound
            && sound.entry() instanceof Entry.Accepted accepted
            && accepted.figures().containsKey(Entry.Accepted.STATUS));
  }

  private static Difference compare(@Nullable Entry before, Entry now) {
    if (now.equals(before)) {
      return new Difference(Grade.UNCHANGED, "");
    } else if (now instanceof Entry.Refused refused) {
      if (before instanceof Entry.Refused earlier) {
        return new Difference(
            Grade.CHANGED,
            "refused with another error\n  was: "
                + earlier.error()
                + "\n  now: "
                + refused.error());
      }
      String verdict =
          before == null
              ? "is refused, and not in the baseline"
              : "was accepted, and is now refused";
      return new Difference(Grade.DEPARTED, verdict + ":\n" + refused.error());
    } else if (before instanceof Entry.Accepted earlier) {
      return compareAccepted(earlier, (Entry.Accepted) now);
    } else if (before instanceof Entry.Refused earlier) {
      return new Difference(
          Grade.DEPARTED, "is now accepted, and was refused:\n" + earlier.error());
    }
    return new Difference(Grade.NEW, "not in the baseline");
  }

  private static Difference compareAccepted(Entry.Accepted before, Entry.Accepted now) {
    List<String> lines = new ArrayList<>();
    boolean lostOutput = isLost(Entry.Accepted.OUTPUT, before, now);
    boolean lostTest = lostOutput || isLost(Entry.Accepted.STATUS, before, now);
    if (lostTest) {
      lines.add("missing: its " + (lostOutput ? Expectation.OUTPUT : Expectation.STATUS) + " file");
    }
    if (!before.sha256().equals(now.sha256())) {
      lines.add(
          "executable: "
              + before.sha256().substring(0, 12)
              + " -> "
              + now.sha256().substring(0, 12));
    }
    SortedSet<String> names = new TreeSet<>(before.figures().keySet());
    names.addAll(now.figures().keySet());
    for (String name : names) {
      Long was = before.figures().get(name);
      Long is = now.figures().get(name);
      if (!Objects.equals(was, is)) {
        String absent = name.startsWith(Entry.Accepted.RULE) ? "0" : "none";
        lines.add(
            name + ": " + Objects.toString(was, absent) + " -> " + Objects.toString(is, absent));
      }
    }
    return new Difference(lostTest ? Grade.DEPARTED : Grade.CHANGED, String.join("\n", lines));
  }

  private static boolean isLost(String figure, Entry.Accepted before, Entry.Accepted now) {
    return before.figures().containsKey(figure) && !now.figures().containsKey(figure);
  }
}
