package precert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import precert.checker.Checker;
import precert.checker.Observer;
import precert.checker.Verdict;

/** {@code precert check}. */
final class CheckCommand implements Command {
  @Override
  public String name() {
    return "check";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Check a certificate against its sources and executable.",
            "The status is 0 if it is accepted, and 1 if it is rejected.");
    spec.addPositional(Command.parameters("CERT", "1", "The certificate."));
    spec.addOption(
        Command.repeatedOption(
            "--source", "FILE", "The next source, in place of those that CERT names."));
    spec.addOption(
        Command.option("--binary", "FILE", "The executable, in place of the one that CERT names."));
    Command.examples(
        spec,
        "  precert check fib.cert.json",
        "  precert check fib.cert.json --source src/fib.scm --binary release/fib");
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    List<Path> sources = new ArrayList<>();
    for (String name : arguments.matchedOptionValue("--source", List.<String>of())) {
      sources.add(terminal.path(name));
    }
    String binary = Command.value(arguments, "--binary");
    Verdict verdict =
        Checker.check(
            terminal.path(Command.parameters(arguments).get(0)),
            sources,
            binary == null ? null : terminal.path(binary),
            Observer.NONE);
    if (verdict instanceof Verdict.Unreadable unreadable) {
      throw Failure.usage("cannot read " + unreadable.reason());
    }
    terminal.print(describe(verdict));
    return verdict instanceof Verdict.Accepted ? Status.SUCCESS : Status.REFUSED;
  }

  /** The line that the checker alone would print. */
  static String describe(Verdict verdict) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(line, true, UTF_8);
    precert.checker.Main.report(verdict, stream, stream);
    return line.toString(UTF_8).stripTrailing() + "\n";
  }
}
