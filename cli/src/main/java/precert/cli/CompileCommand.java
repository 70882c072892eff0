package precert.cli;

import java.util.List;
import precert.cli.Syntax.Option;
import precert.cli.Syntax.Parameters;
import precert.compiler.Languages;

/** {@code precert compile}. */
record CompileCommand(Languages languages) implements Command {
  static final Option BACK_END =
      Option.single("--backend", "NAME", "Use another of the language's back ends.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "compile",
        List.of(
            "Compile, check, and write the executable and its certificate.",
            "Nothing is written under OUT's name unless the checker accepts it."),
        new Parameters("FILE", Parameters.ANY, "The sources of one program, in order."),
        Syntax.options(
            List.of(
                Option.single(
                    "-o",
                    "OUT",
                    "Write OUT and OUT.cert.json. The default is the last FILE less its extension."),
                Option.single(
                    "--emit",
                    "STAGE",
                    "Print a stage, and write files only if -o is given. For PreScheme: loaded,"
                        + " macro-free, simple, pal or asm."),
                BACK_END),
            TargetOptions.ALL),
        List.of(
            "precert compile fib.scm",
            "precert compile library.scm main.scm -o build/main",
            "precert compile fib.scm --target atari --heap 32K",
            "precert compile fib.scm --emit asm"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    List<String> names = arguments.parameters();
    Job job =
        new Job(terminal, languages, SourceSet.decode(names, terminal.read(names)), arguments);
    String output = arguments.value("-o");
    String stage = arguments.value("--emit");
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
      Attempt certified = job.certify(output);
      job.write(output, certified.code(), certified.certificate(), job.isCommand());
    }
    return Status.SUCCESS;
  }
}
