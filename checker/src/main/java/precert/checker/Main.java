package precert.checker;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.checker.text.Printable;

/** The checker alone, as a command. */
public final class Main {
  private static final String USAGE =
      """
      Usage: precert-check CERT [OPTION]...
      Checks that an executable does what its source means, as in: precert-check fib.cert.json
        --source FILE    the next source, in place of those that CERT names
        --binary FILE    the executable, in place of the one that CERT names
        --language NAME  prescheme, arith, macscheme or stg, whatever the sources' names
        --target NAME    linux, atari, amiga, megadrive or sbc: the executable must be for it
        --board FILE     the board that a ROM must be for
        --min-format N   the oldest version of certificate that may give PreScheme its prelude
        --help, --version
      The status is 0 if accepted, 1 if rejected, and 2 for bad usage or an unreadable file.""";
  private static final Set<String> SINGLE =
      Set.of("--binary", "--language", "--target", "--board", "--min-format");
  private static final int MAX_LINE = 2000;

  private final List<Path> certificates = new ArrayList<>();
  private final List<Path> sources = new ArrayList<>();
  private final Map<String, String> options = new HashMap<>();

  private Main(Iterator<String> arguments) {
    while (arguments.hasNext()) {
      String argument = arguments.next();
      if (argument.equals("--source") && arguments.hasNext()) {
        sources.add(Path.of(arguments.next()));
      } else if (SINGLE.contains(argument)
          && arguments.hasNext()
          && !options.containsKey(argument)) {
        options.put(argument, arguments.next());
      } else {
        usage(!argument.startsWith("-"), argument + " is unknown, repeated or lacks its value");
        certificates.add(Path.of(argument));
      }
    }
    usage(certificates.size() == 1, "one certificate is needed");
    usage(
        option("--target").isEmpty() || option("--board").isEmpty(),
        "give --target or --board, not both");
  }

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
    try {
      return report(new Main(arguments.iterator()).check(), out, err);
    } catch (InvalidPathException e) {
      return misuse("not a path: " + e.getInput(), err);
    } catch (IllegalArgumentException e) {
      return misuse(String.valueOf(e.getMessage()), err);
    } catch (IOException e) {
      return report(new Verdict.Unreadable(String.valueOf(e.getMessage())), out, err);
    }
  }

  private Verdict check() throws IOException {
    Optional<Language> language =
        option("--language").map(it -> known(Language.named(it), "language " + it));
    Optional<Platform> platform =
        option("--target").map(it -> known(Platform.named(it), "target " + it));
    if (option("--board").isPresent()) {
      platform = Optional.of(Checker.board(Path.of(option("--board").get())));
    }
    String format = option("--min-format").orElse("1");
    usage(Certificate.versions().contains(format), "unknown format " + format);
    Pins pins = new Pins(language, platform, Integer.parseInt(format));
    Path binary = option("--binary").map(Path::of).orElse(null);
    return Checker.check(certificates.get(0), sources, binary, pins, Observer.NONE);
  }

  private Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  private static <T> T known(Optional<T> value, String what) {
    return value.orElseThrow(() -> new IllegalArgumentException("unknown " + what));
  }

  private static void usage(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Prints a verdict as one line, and gives the exit status for it. */
  public static int report(Verdict verdict, PrintStream out, PrintStream err) {
    if (verdict instanceof Verdict.Accepted accepted) {
      StringJoiner counts = new StringJoiner(", ", "accepted: ", "").add(accepted.language());
      accepted.counts().forEach((what, count) -> counts.add(count + " " + what));
      StringJoiner line = new StringJoiner("; ").add(counts.toString());
      accepted.terms().forEach((name, value) -> line.add(name + ": " + value));
      // It is never cut short, since the end could be what matters.
      out.println(Printable.line(line.toString()));
      return 0;
    } else if (verdict instanceof Verdict.Rejected rejected) {
      String place = rejected.where().map(where -> where + ": ").orElse("");
      out.println(shortened("rejected: " + rejected.link() + ": " + place + rejected.condition()));
      return 1;
    }
    err.println(shortened("error: cannot read " + ((Verdict.Unreadable) verdict).reason()));
    return 2;
  }

  private static int misuse(String problem, PrintStream err) {
    err.println(shortened("error: " + problem) + "\n" + USAGE);
    return 2;
  }

  private static String shortened(String text) {
    return Printable.line(text.length() > MAX_LINE ? text.substring(0, MAX_LINE) + "..." : text);
  }
}
