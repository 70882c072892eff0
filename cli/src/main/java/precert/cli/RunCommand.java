package precert.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import precert.compiler.language.Language;
import precert.compiler.language.Languages;
import precert.compiler.language.World;
import precert.emulator.Executable;
import precert.emulator.Host;
import precert.emulator.InvalidExecutableException;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;
import precert.emulator.RunResult;
import precert.emulator.Symbol;

/** {@code precert run}. */
record RunCommand(Languages languages) implements Command {
  private static final List<String> EMULATOR_OPTIONS =
      List.of("--cycles", "--profile", "--max-cycles");
  private static final List<String> LANGUAGE_OPTIONS = List.of("--trace", "--set", "--max-steps");

  @Override
  public String name() {
    return "run";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Run sources or an executable in the emulator or an interpreter.",
            "Sources are compiled and checked first. The status is the program's.");
    spec.addPositional(
        Command.parameters("FILE", "1..*", "The sources of one program, or one 68000 executable."));
    spec.addOption(Command.flag("--cycles", "End standard error with the number of cycles."));
    spec.addOption(Command.flag("--profile", "Show cycles by procedure and by source line."));
    spec.addOption(Command.option("--max-cycles", "N", "Stop the emulator after N cycles."));
    spec.addOption(
        Command.option(
            "--on",
            "NAME",
            "Use an interpreter. For PreScheme: source, which finds erroneous acts, simple or pal."));
    spec.addOption(Command.option("--max-steps", "N", "Stop an interpreter after N steps."));
    spec.addOption(Command.flag("--trace", "Show each state, in a language that can."));
    spec.addOption(
        Command.repeatedOption(
            "--set",
            "NAME=VALUE",
            "Give a value to a free variable, in a language that has them."));
    spec.addOption(CompileCommand.backEndOption());
    Command.examples(
        spec,
        "  echo 20 | precert run fib.scm",
        "  precert run --profile fib.scm < fib.in",
        "  precert run --on source fib.scm < fib.in");
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    List<String> names = Command.parameters(arguments);
    RunOptions options =
        new RunOptions(limit(arguments, "--max-cycles"), arguments.hasMatchedOption("--profile"));
    List<byte[]> contents = terminal.read(names);
    if (names.size() == 1 && Executable.isElf(contents.get(0))) {
      refuse(arguments, LANGUAGE_OPTIONS, "an executable");
      refuse(arguments, List.of("--on", "--backend"), "an executable");
      return emulate(load(names.get(0), contents.get(0)), null, options, arguments, terminal);
    }

    Job job = new Job(terminal, languages, names, contents, Command.value(arguments, "--backend"));
    Language language = job.language();
    for (String option : LANGUAGE_OPTIONS) {
      if (!language.traits().runOptions().contains(option)) {
        refuse(arguments, List.of(option), language.traits().name());
      }
    }
    String interpreter = Command.value(arguments, "--on");
    if (interpreter == null && job.isNative()) {
      refuse(arguments, LANGUAGE_OPTIONS, "the emulator");
      Job.Certified certified = job.certify(job.defaultOutput());
      Executable executable = load(job.defaultOutput(), certified.code());
      return emulate(executable, certified.output(), options, arguments, terminal);
    }

    refuse(
        arguments,
        EMULATOR_OPTIONS,
        interpreter == null ? language.traits().name() : "an interpreter");
    Language.Run run =
        new Language.Run(
            terminal.world(),
            arguments.hasMatchedOption("--trace"),
            settings(arguments),
            limit(arguments, "--max-steps"));
    Language.Exit exit;
    if (interpreter == null) {
      exit = language.execute(job.input(), job.certify(job.defaultOutput()).output(), run);
    } else {
      job.requireChoice("--on", interpreter, language.traits().interpreters());
      exit = language.interpret(job.input(), interpreter, run);
    }
    if (!exit.message().isEmpty()) {
      terminal.report(exit.message());
    }
    return exit.status();
  }

  private static int emulate(
      Executable executable,
      Language.@Nullable Output compiled,
      RunOptions options,
      ParseResult arguments,
      Terminal terminal) {
    World world = terminal.world();
    RunResult result =
        executable.run(
            new Host(world.input(), world.output(), world.error(), world.folder()), options);
    if (result.outcome() instanceof Outcome.Fault fault) {
      terminal.report("precert: fault: " + fault.message());
    } else if (result.outcome() instanceof Outcome.CycleLimit) {
      terminal.report("precert: stopped at the limit of " + options.cycleLimit() + " cycles");
    }
    if (options.profiled()) {
      terminal.report(
          CycleProfile.table(
              "procedure",
              result.profile(),
              address -> executable.symbols().at(address).map(Symbol::name).orElse("(unknown)")));
      if (compiled != null) {
        terminal.report(
            "\n" + CycleProfile.table("line", result.profile(), compiled::describeAddress));
      }
    }
    if (arguments.hasMatchedOption("--cycles")) {
      terminal.report("cycles: " + result.cycles());
    }
    return result.outcome().status();
  }

  private static Executable load(String name, byte[] bytes) {
    try {
      return Executable.load(bytes);
    } catch (InvalidExecutableException e) {
      throw Failure.usage("cannot run " + name + ": " + e.getMessage());
    }
  }

  private static void refuse(ParseResult arguments, List<String> options, String subject) {
    for (String option : options) {
      if (arguments.hasMatchedOption(option)) {
        throw Failure.usage(option + " does not apply to " + subject);
      }
    }
  }

  private static long limit(ParseResult arguments, String option) {
    String text = Command.value(arguments, option);
    long limit = text == null ? Long.MAX_VALUE : NumberUtils.toLong(text, 0);
    if (limit <= 0) {
      throw Failure.usage(option + " needs a positive whole number, not " + text);
    }
    return limit;
  }

  private static Map<String, String> settings(ParseResult arguments) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String setting : arguments.matchedOptionValue("--set", List.<String>of())) {
      int equals = setting.indexOf('=');
      if (equals <= 0) {
        throw Failure.usage("--set needs NAME=VALUE, not " + setting);
      }
      String name = setting.substring(0, equals);
      if (settings.put(name, setting.substring(equals + 1)) != null) {
        throw Failure.usage("--set gives " + name + " twice");
      }
    }
    return settings;
  }
}
