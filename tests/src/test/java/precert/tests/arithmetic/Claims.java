package precert.tests.arithmetic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Formulas over {@code words.smt2}, for Z3 to prove for all values of their symbols. */
final class Claims {
  static final boolean IS_LONG = Boolean.getBoolean("precert.long");

  /** Products are multiplied out first, because no solver can compare them bit by bit. */
  private static final String CHECK =
      "(check-sat-using (then (using-params simplify :som true :som_blowup 1000) qfaufbv))";

  private static final int SECONDS = 600;

  private final String subject;
  private final Set<String> formulas = new LinkedHashSet<>();

  Claims(String subject) {
    this.subject = subject;
  }

  static String word(int value) {
    return "#x" + HexFormat.of().toHexDigits(value);
  }

  static String call(String function, String... operands) {
    return "(" + function + " " + String.join(" ", operands) + ")";
  }

  Claims add(String formula) {
    formulas.add(formula);
    return this;
  }

  /** Two sides with one text need no solver, and are not counted. */
  Claims addEqual(String left, String right) {
    return left.equals(right) ? this : add(call("=", left, right));
  }

  void assertProved() throws IOException, InterruptedException {
    assertEach("unsat");
    if (IS_LONG) {
      System.out.println("Z3 proved " + formulas.size() + " claims about " + subject);
    }
  }

  void assertRefuted() throws IOException, InterruptedException {
    assertEach("sat");
  }

  private void assertEach(String wanted) throws IOException, InterruptedException {
    List<String> answers = askForCounterexamples();
    List<String> failures = new ArrayList<>();
    int next = 0;
    for (String formula : formulas) {
      String answer = next < answers.size() ? answers.get(next++) : "no answer";
      if (!answer.equals(wanted) && failures.size() < 5) {
        failures.add(answer + ": " + formula);
      }
    }
    assertThat(failures).as("claims about %s whose negation is not %s", subject, wanted).isEmpty();
    assertThat(answers).isNotEmpty().hasSameSizeAs(formulas);
  }

  private List<String> askForCounterexamples() throws IOException, InterruptedException {
    StringBuilder text = new StringBuilder();
    try (InputStream definitions = Claims.class.getResourceAsStream("words.smt2")) {
      text.append(new String(definitions.readAllBytes(), UTF_8));
    }
    formulas.forEach(it -> text.append("(push)(assert (not " + it + "))" + CHECK + "(pop)\n"));
    Path file = Files.writeString(Files.createTempFile("precert", ".smt2"), text);
    try {
      Process z3 = start(file);
      List<String> answers = new String(z3.getInputStream().readAllBytes(), UTF_8).lines().toList();
      z3.waitFor();
      return answers;
    } finally {
      Files.delete(file);
    }
  }

  private static Process start(Path file) {
    try {
      return new ProcessBuilder("z3", "-T:" + SECONDS, file.toString())
          .redirectErrorStream(true)
          .start();
    } catch (IOException missing) {
      return abort("z3 is not installed");
    }
  }
}
