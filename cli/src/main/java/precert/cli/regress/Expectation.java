package precert.cli.regress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import precert.cli.Failure;

/** What must come of running a program. With no {@code .out}, any output will do. */
@SuppressWarnings("ArrayRecordComponent")
record Expectation(Subject program, byte[] input, byte @Nullable [] output, int status) {
  static final String OUTPUT = ".out";
  static final String STATUS = ".status";

  private static final String INPUT = ".in";
  private static final int SHOWN_BYTES = 100;

  static boolean exists(Tree tree, Subject program) {
    return tree.has(program.beside(OUTPUT)) || tree.has(program.beside(STATUS));
  }

  static Expectation read(Tree tree, Subject program) {
    String in = program.beside(INPUT);
    String out = program.beside(OUTPUT);
    String status = program.beside(STATUS);
    String number = tree.has(status) ? tree.readText(status).strip() : "0";
    if (!number.matches("[0-9]{1,3}") || Integer.parseInt(number) > 255) {
      throw Failure.usage(status + " must hold a number from 0 to 255");
    }
    return new Expectation(
        program,
        tree.has(in) ? tree.read(in) : new byte[0],
        tree.has(out) ? tree.read(out) : null,
        Integer.parseInt(number));
  }

  /** How much output is enough to show the first difference. */
  int bytesWorthKeeping() {
    return output == null ? 0 : output.length + SHOWN_BYTES;
  }

  /** Each way in which a run fell short. */
  List<String> problems(byte[] foundOutput, int foundStatus) {
    List<String> problems = new ArrayList<>();
    if (output != null && !Arrays.equals(output, foundOutput)) {
      problems.add(difference(output, foundOutput));
    }
    if (foundStatus != status) {
      problems.add("wrong exit status: expected " + status + ", found " + foundStatus);
    }
    return problems;
  }

  private String difference(byte[] expected, byte[] found) {
    int first = Arrays.mismatch(expected, found);
    int line = 1;
    int start = 0;
    for (int i = 0; i < first; i++) {
      if (expected[i] == '\n') {
        line++;
        start = i + 1;
      }
    }
    int from = Math.max(start, first - SHOWN_BYTES / 2);
    return "wrong output at line "
        + line
        + " of "
        + program.beside(OUTPUT)
        + "\n  expected: "
        + excerpt(expected, from)
        + "\n  found:    "
        + excerpt(found, from);
  }

  /** The rest of a line, quoted so that a difference in white space or encoding shows. */
  private static String excerpt(byte[] bytes, int from) {
    if (from == bytes.length) {
      return "the end of the output";
    }
    StringBuilder text = new StringBuilder("\"");
    for (int i = from; i < Math.min(bytes.length, from + SHOWN_BYTES); i++) {
      int unit = bytes[i] & 0xff;
      switch (unit) {
        case '\n' -> {
          return text + "\\n\"";
        }
        case '\r' -> text.append("\\r");
        case '\t' -> text.append("\\t");
        case '"', '\\' -> text.append('\\').append((char) unit);
        default ->
            text.append(
                unit < ' ' || unit > '~'
                    ? String.format(Locale.ROOT, "\\x%02x", unit)
                    : Character.toString(unit));
      }
    }
    return text + "\"";
  }
}
