package precert.checker;

import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import precert.certificates.Certificate;

/** The checker alone, as a command. */
public final class Main {
  private static final String USAGE =
      """
      Usage: precert-check CERT [--source FILE]... [--binary FILE]
      Checks that an executable does what its source means, as in: precert-check fib.cert.json
        --source FILE  the next source, in place of those that CERT names
        --binary FILE  the executable, in place of the one that CERT names
        --help, --version
      The status is 0 if accepted, 1 if rejected, and 2 for bad usage or an unreadable file.""";
  private static final int MAX_LINE = 2000;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), System.out, System.err));
  }

  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.contains("--help") || arguments.contains("--version")) {
      String release = Main.class.getPackage().getImplementationVersion();
      String version = "precert-check " + release + ", certificate format " + Certificate.VERSION;
      out.println(arguments.contains("--help") ? USAGE : version);
      return 0;
    }
    List<Path> certificates = new ArrayList<>();
    List<Path> sources = new ArrayList<>();
    Path binary = null;
    try {
      for (int i = 0; i < arguments.size(); i++) {
        String argument = arguments.get(i);
        if (argument.equals("--source") && i + 1 < arguments.size()) {
          sources.add(Path.of(arguments.get(++i)));
        } else if (argument.equals("--binary") && i + 1 < arguments.size() && binary == null) {
          binary = Path.of(arguments.get(++i));
        } else if (argument.startsWith("-")) {
          return misuse(argument + " is unknown, repeated or lacks its file", err);
        } else {
          certificates.add(Path.of(argument));
        }
      }
    } catch (InvalidPathException e) {
      return misuse("not a path: " + e.getInput(), err);
    }
    return certificates.size() == 1
        ? report(Checker.check(certificates.get(0), sources, binary, Observer.NONE), out, err)
        : misuse("one certificate is needed", err);
  }

  /** Prints a verdict as one line, and gives the exit status for it. */
  public static int report(Verdict verdict, PrintStream out, PrintStream err) {
    if (verdict instanceof Verdict.Accepted accepted) {
      StringJoiner line = new StringJoiner(", ", "accepted: ", "").add(accepted.language());
      accepted.counts().forEach((what, count) -> line.add(count + " " + what));
      out.println(line);
      return 0;
    } else if (verdict instanceof Verdict.Rejected rejected) {
      String place = rejected.place().isEmpty() ? "" : rejected.place() + ": ";
      out.println(printable("rejected: " + rejected.link() + ": " + place + rejected.condition()));
      return 1;
    }
    err.println(printable("error: cannot read " + ((Verdict.Unreadable) verdict).reason()));
    return 2;
  }

  private static int misuse(String problem, PrintStream err) {
    err.println(printable("error: " + problem) + "\n" + USAGE);
    return 2;
  }

  /** A line of bounded length, with nothing in it that a terminal would obey. */
  private static String printable(String text) {
    StringBuilder line = new StringBuilder();
    for (char c : text.substring(0, Math.min(text.length(), MAX_LINE)).toCharArray()) {
      boolean hidden = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
      line.append(hidden ? String.format("\\u%04x", (int) c) : String.valueOf(c));
    }
    return line.append(text.length() > MAX_LINE ? "..." : "").toString();
  }
}
