package precert.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import precert.compiler.language.Languages;

/** {@code precert compile}. */
record CompileCommand(Languages languages) implements Command {
  @Override
  public String name() {
    return "compile";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Compile, check, and write the executable and its certificate.",
            "Nothing is written under OUT's name unless the checker accepts it.");
    spec.addPositional(Command.parameters("FILE", "1..*", "The sources of one program, in order."));
    spec.addOption(
        OptionSpec.builder(
                Command.option(
                    "-o",
                    "OUT",
                    "Write OUT and OUT.cert.json. The default is the last FILE without its extension."))
            .names("-o", "--output")
            .build());
    spec.addOption(
        Command.option(
            "--emit",
            "STAGE",
            "Print a stage, and write files only if -o is given. For PreScheme: macro-free,"
                + " simple, pal or asm."));
    spec.addOption(backEndOption());
    Command.examples(
        spec,
        "  precert compile fib.scm",
        "  precert compile library.scm main.scm -o build/main",
        "  precert compile fib.scm --emit asm");
  }

  static OptionSpec backEndOption() {
    return Command.option("--backend", "NAME", "Use another of the language's back ends.");
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    List<String> names = Command.parameters(arguments);
    Job job =
        new Job(
            terminal,
            languages,
            names,
            terminal.read(names),
            Command.value(arguments, "--backend"));
    String output = Command.value(arguments, "-o");
    String stage = Command.value(arguments, "--emit");
    if (output == null && stage == null) {
      output = job.defaultOutput();
    }
    if (output != null) {
      job.requireSafeOutput(output);
    }
    if (stage != null) {
      job.requireChoice("--emit", stage, job.language().traits().stages());
      terminal.print(job.language().emit(job.input(), stage));
    }
    if (output != null) {
      Job.Certified certified = job.certify(output);
      job.write(output, certified.code(), certified.certificate(), job.isNative());
    }
    return Status.SUCCESS;
  }
}
