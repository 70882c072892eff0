package precert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import precert.checker.Observer;
import precert.checker.Verdict;
import precert.cli.Syntax.Option;
import precert.cli.Syntax.Parameters;
import precert.cli.audit.Explanation;
import precert.cli.proved.ProvedChecker;
import precert.cli.proved.Transcript;
import precert.compiler.Languages;

/** {@code precert check}. */
public record CheckCommand(Languages languages) implements Command {

  @Override
  public Syntax syntax() {
    return new Syntax(
        "check",
        List.of(
            "Check a certificate against its sources and executable.",
            "The status is 0 if it is accepted, and 1 if it is rejected."),
        new Parameters("CERT", 1, "The certificate."),
        Syntax.options(CheckRequest.OPTIONS, List.of(Option.PROVED)),
        List.of(
            "precert check fib.cert.json",
            "precert check fib.cert.json --source src/fib.scm --binary release/fib"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    CheckRequest request = CheckRequest.of(arguments.parameters().get(0), arguments, terminal);
    ProvedChecker proved = arguments.has("--proved") ? ProvedChecker.prepare(terminal) : null;
    Transcript transcript = new Transcript();
    Verdict verdict = request.check(proved == null ? Observer.NONE : transcript);
    if (verdict instanceof Verdict.Rejected) {
      terminal.report(Explanation.of(request, languages));
    }
    if (proved != null && verdict instanceof Verdict.Accepted accepted) {
      verdict = secondOpinion(accepted, proved, transcript);
    }
    if (!(verdict instanceof Verdict.Accepted)) {
      terminal.print(describe(verdict));
      return Status.REFUSED;
    }
    terminal.print(
        describe(verdict).strip()
            + (proved == null ? "" : "; checked by proved code: " + ProvedChecker.LINKS)
            + "\n");
    return Status.SUCCESS;
  }

  private static Verdict secondOpinion(
      Verdict.Accepted first, ProvedChecker proved, Transcript transcript) {
    if (!transcript.isPreScheme()) {
      throw Failure.usage("--proved does not apply to " + first.language());
    }
    return proved.objection(transcript).map(Verdict.class::cast).orElse(first);
  }

  /** The line that the checker alone would print. */
  public static String describe(Verdict verdict) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(line, true, UTF_8);
    precert.checker.Main.report(verdict, stream, stream);
    return line.toString(UTF_8).stripTrailing() + "\n";
  }
}
