package precert.cli.proved;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import precert.checker.Verdict;
import precert.checker.refusal.Fault;
import precert.cli.Failure;
import precert.cli.Status;
import precert.cli.Terminal;
import precert.compiler.certificate.CertificateWriter;

/** {@code precert-proved}, built and ready. Many threads may share it. */
public final class ProvedChecker {
  /** What it covers, in the words of a verdict. */
  public static final String LINKS = "rewrites, types and PAL";

  private static final String NAME = "precert-proved";
  private static final String ERROR = NAME + ": error: ";
  private static final String REJECTED = "rejected: ";
  private static final int EXCERPT = 60;

  private final String command;

  private ProvedChecker(String command) {
    this.command = command;
  }

  /**
   * Finds it in the installation that the launcher names, or else on the PATH, and has it build
   * itself. If it cannot, the failure says what to install.
   */
  public static ProvedChecker prepare(Terminal terminal) {
    String home = System.getProperty("precert.home");
    String command = home == null ? NAME : Path.of(home, "bin", NAME).toAbsolutePath().toString();
    ProcessBuilder builder =
        new ProcessBuilder(command, "--help").redirectOutput(ProcessBuilder.Redirect.DISCARD);
    Process process = start(builder);
    String problem = NAME + " could not be built";
    try (BufferedReader messages = process.errorReader(UTF_8)) {
      for (String line = messages.readLine(); line != null; line = messages.readLine()) {
        if (line.startsWith(ERROR)) {
          problem = line.substring(ERROR.length());
        } else {
          terminal.report(line);
        }
      }
    } catch (IOException e) {
      throw Failure.cannot("run", command, e);
    }
    if (status(process) != Status.SUCCESS) {
      throw Failure.usage("--proved needs the proved checker, but " + problem);
    }
    return new ProvedChecker(command);
  }

  /**
   * Checks a PreScheme certificate from which the Java checker has derived PAL. The answer is empty
   * only if the proved checker accepts it, with the same first term and the same PAL.
   */
  public Optional<Verdict.Rejected> objection(Transcript java) {
    Answer answer = ask(CertificateWriter.write(java.certificate()));
    String verdict = answer.lines.isEmpty() ? "" : answer.lines.get(0);
    if (answer.status == Status.REFUSED && verdict.startsWith(REJECTED)) {
      return Optional.of(disagreement(verdict.substring(REJECTED.length())));
    }
    if (answer.status != Status.SUCCESS || !verdict.startsWith("accepted: ")) {
      throw new Failure(
          Status.BUG,
          (NAME + " gave no verdict (status " + answer.status + ") " + verdict).strip());
    }
    List<String> printed = answer.lines.subList(1, answer.lines.size());
    int split = Math.min(java.firstTermLines().size(), printed.size());
    return difference("the first term", java.firstTermLines(), printed.subList(0, split))
        .or(() -> difference("PAL", java.palLines(), printed.subList(split, printed.size())))
        .map(ProvedChecker::disagreement);
  }

  private static Verdict.Rejected disagreement(String problem) {
    return new Verdict.Rejected(
        "proved checker",
        Optional.empty(),
        new Fault.Stated(
            problem + "; the two checkers disagree, which is a bug in precert", List.of()));
  }

  private static Optional<String> difference(String what, List<String> java, List<String> proved) {
    for (int i = 0; i < Math.max(java.size(), proved.size()); i++) {
      String expected = i < java.size() ? java.get(i) : "(end)";
      String found = i < proved.size() ? proved.get(i) : "(end)";
      if (!expected.equals(found) || i >= Math.min(java.size(), proved.size())) {
        int from = Math.max(0, StringUtils.indexOfDifference(expected, found) - EXCERPT / 2);
        return Optional.of(
            "%s: expected `%s`, found `%s`"
                .formatted(
                    what,
                    StringUtils.mid(expected, from, EXCERPT),
                    StringUtils.mid(found, from, EXCERPT)));
      }
    }
    return Optional.empty();
  }

  private record Answer(int status, List<String> lines) {}

  /** It reads all its input before it writes, so neither pipe can hold up the other. */
  private Answer ask(byte[] certificate) {
    Process process = start(new ProcessBuilder(command, "--print", "-").redirectErrorStream(true));
    List<String> lines = new ArrayList<>();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      send(certificate, process);
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        // It builds itself again if its sources have changed meanwhile.
        if (!line.startsWith(NAME + ": building")) {
          lines.add(line);
        }
      }
      return new Answer(status(process), lines);
    } catch (IOException e) {
      throw Failure.cannot("run", command, e);
    } finally {
      process.destroy();
    }
  }

  private static void send(byte[] certificate, Process process) {
    try (OutputStream input = process.getOutputStream()) {
      input.write(certificate);
    } catch (IOException stoppedEarly) {
      // Its output and its status say why.
      return;
    }
  }

  private static Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      String command = builder.command().get(0);
      throw Failure.usage("--proved needs " + command + ", which is missing or cannot be run");
    }
  }

  private static int status(Process process) {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw Failure.usage("interrupted");
    }
  }
}
