package precert.cli.regress;

import java.util.List;
import precert.cli.Arguments;
import precert.cli.Command;
import precert.cli.Syntax;
import precert.cli.Terminal;
import precert.compiler.Languages;

/** {@code precert regress}. */
public record RegressCommand(Languages languages) implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "regress",
        List.of(
            "Hold a tree of programs and certificates to a baseline.",
            "Every program is compiled and checked, and is run if NAME.out or NAME.status is",
            "beside it. Every certificate is checked. The status is 1 if any fails."),
        new Syntax.Parameters("DIR", 1, "The tree. Its baseline is DIR/" + Baseline.FILE + "."),
        List.of(
            Syntax.Option.flag("--update", "Record today's verdicts, executables and rule counts."),
            Syntax.Option.flag("--strict", "Fail on any difference from the baseline."),
            Syntax.Option.PROVED,
            Syntax.Option.single("--junit", "FILE", "Write the results as JUnit XML."),
            Syntax.Option.single("--shard", "I/N", "Take part I of N, counting from 1."),
            Syntax.Option.single("--jobs", "N", "Use N threads. The default is one for each core."),
            Syntax.Option.single(
                "--max-cycles",
                "N",
                "Stop the emulator after N cycles. The default is " + Regression.CYCLES + "."),
            Syntax.Option.single(
                "--max-steps",
                "N",
                "Stop another machine after N steps. The default is " + Regression.STEPS + ".")),
        List.of(
            "precert regress examples",
            "precert regress examples --update",
            "precert regress examples --strict --shard 2/4 --junit report.xml"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    return new Regression(arguments, terminal, languages).run();
  }
}
