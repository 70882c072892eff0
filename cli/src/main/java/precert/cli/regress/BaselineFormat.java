package precert.cli.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import precert.cli.Failure;
import precert.grammar.SourceText;

/**
 * The text of a baseline, as docs/reference/regress.md gives it. Every later release must read
 * version 1.
 */
final class BaselineFormat {
  private static final String HEADING = "precert-baseline ";
  private static final String VERSION = "1";
  private static final String END = "end";
  private static final String INDENT = "  ";
  private static final String REFUSED = "refused: ";
  private static final String ACCEPTED = "accepted: ";
  private static final Pattern SHA_256 = Pattern.compile("[0-9a-f]{64}");
  private static final Pattern FIGURE = Pattern.compile("(.+): ([0-9]{1,18})", Pattern.DOTALL);
  private static final Pattern ESCAPE = Pattern.compile("\\\\(u[0-9a-f]{4})?");

  private final String file;
  private final List<String> lines;
  private int read;

  private BaselineFormat(String file, List<String> lines) {
    this.file = file;
    this.lines = lines;
  }

  static byte[] write(SortedMap<Subject, Entry> entries) {
    StringBuilder text = new StringBuilder(HEADING + VERSION + "\n\n");
    entries.forEach(
        (subject, entry) -> {
          text.append(subject.kind().word() + " " + escape(subject.name()) + "\n");
          if (entry instanceof Entry.Refused refused) {
            text.append(INDENT + REFUSED + escape(refused.error()) + "\n");
          } else if (entry instanceof Entry.Accepted accepted) {
            text.append(INDENT + ACCEPTED + accepted.sha256() + "\n");
            accepted
                .figures()
                .forEach((name, n) -> text.append(INDENT + escape(name) + ": " + n + "\n"));
          }
          text.append('\n');
        });
    return (text + END + "\n").getBytes(UTF_8);
  }

  /** Refuses a text that is damaged, cut short or of another version. */
  static SortedMap<Subject, Entry> read(String file, byte[] bytes) {
    Stream<String> lines = SourceText.decode(bytes).lines();
    return new BaselineFormat(file, lines.map(line -> StringUtils.stripEnd(line, " \t")).toList())
        .entries();
  }

  private SortedMap<Subject, Entry> entries() {
    String heading = next();
    if (!heading.equals(HEADING + VERSION)) {
      if (heading.matches(HEADING + "[1-9][0-9]*")) {
        throw Failure.usage(
            file
                + " is in format "
                + heading.substring(HEADING.length())
                + ", which needs a newer precert; this one reads format "
                + VERSION);
      }
      throw damaged("expected " + HEADING + VERSION);
    }
    SortedMap<Subject, Entry> entries = new TreeMap<>();
    for (String line = next(); !line.equals(END); line = next()) {
      Subject subject = subject(line);
      if (entries.containsKey(subject)) {
        throw damaged(subject.name() + " is listed twice");
      }
      entries.put(subject, entry(subject));
    }
    if (!peek().isEmpty()) {
      next();
      throw damaged("there is text after the end");
    }
    return entries;
  }

  private Subject subject(String line) {
    for (Subject.Kind kind : List.of(Subject.Kind.PROGRAM, Subject.Kind.CERTIFICATE)) {
      String start = kind.word() + " ";
      if (line.startsWith(start) && line.length() > start.length()) {
        return new Subject(kind, unescape(line.substring(start.length())));
      }
    }
    throw damaged("expected program NAME, certificate NAME or end");
  }

  private Entry entry(Subject subject) {
    String verdict = next();
    if (subject.kind() == Subject.Kind.PROGRAM && verdict.startsWith(INDENT + REFUSED)) {
      return new Entry.Refused(unescape(verdict.substring((INDENT + REFUSED).length())));
    }
    String sha256 = StringUtils.substring(verdict, (INDENT + ACCEPTED).length());
    if (!verdict.startsWith(INDENT + ACCEPTED) || !SHA_256.matcher(sha256).matches()) {
      throw damaged("expected accepted: SHA-256 or, for a program, refused: ERROR");
    }
    SortedMap<String, Long> figures = new TreeMap<>();
    while (peek().startsWith(INDENT)) {
      Matcher figure = FIGURE.matcher(next().substring(INDENT.length()));
      if (!figure.matches() || !Entry.Accepted.isFigure(figure.group(1))) {
        throw damaged("expected a known figure and its number");
      }
      if (figures.put(unescape(figure.group(1)), Long.valueOf(figure.group(2))) != null) {
        throw damaged(figure.group(1) + " is given twice");
      }
    }
    return new Entry.Accepted(sha256, figures);
  }

  /** The next line that is not blank, or the empty string if there is none. */
  private String peek() {
    while (read < lines.size() && lines.get(read).isBlank()) {
      read++;
    }
    return read < lines.size() ? lines.get(read) : "";
  }

  private String next() {
    String line = peek();
    if (line.isEmpty()) {
      throw damaged("it is cut short");
    }
    read++;
    return line;
  }

  private Failure damaged(String problem) {
    return Failure.usage(file + ":" + Math.max(read, 1) + ": the baseline is damaged: " + problem)
        .advising("Restore it, or delete it and make a new one with --update.");
  }

  /** A last space is escaped too, because editors trim it. */
  private static String escape(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\\' || Character.isISOControl(c) || (c == ' ' && i == text.length() - 1)) {
        line.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }

  private String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape -> {
              if (escape.group(1) == null) {
                throw damaged("a backslash must be followed by u and four hex digits");
              }
              char c = (char) Integer.parseInt(escape.group(1).substring(1), 16);
              return Matcher.quoteReplacement(String.valueOf(c));
            });
  }
}
