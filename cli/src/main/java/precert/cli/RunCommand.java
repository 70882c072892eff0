package precert.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import precert.cli.Syntax.Option;
import precert.cli.Syntax.Parameters;
import precert.compiler.Languages;
import precert.compiler.language.Language;
import precert.compiler.language.World;
import precert.emulator.Executable;
import precert.emulator.Host;
import precert.emulator.InvalidExecutableException;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;
import precert.emulator.RunResult;
import precert.emulator.Symbol;

/** {@code precert run}. */
public record RunCommand(Languages languages) implements Command {
  /** How a run ended. Only the emulator counts cycles. */
  public record Ending(int status, OptionalLong cycles) {}

  private static final List<String> EMULATOR_OPTIONS =
      List.of("--cycles", "--profile", "--max-cycles");
  private static final List<String> LANGUAGE_OPTIONS = List.of("--trace", "--set", "--max-steps");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "run",
        List.of(
            "Run sources or an executable in the emulator or an interpreter.",
            "Sources are compiled and checked first. The status is the program's."),
        new Parameters(
            "FILE", Parameters.ANY, "The sources of one program, or one 68000 executable."),
        List.of(
            Option.flag("--cycles", "End standard error with the number of cycles."),
            Option.flag("--profile", "Show cycles by procedure and by source line."),
            Option.single("--max-cycles", "N", "Stop the emulator after N cycles."),
            Option.single(
                "--on",
                "NAME",
                "Use an interpreter. For PreScheme: source, which finds erroneous acts, simple"
                    + " or pal."),
            Option.single("--max-steps", "N", "Stop an interpreter after N steps."),
            Option.flag("--trace", "Show each state, in a language that can."),
            Option.repeated(
                "--set", "NAME=VALUE", "Give a free variable a value, in a language that can."),
            CompileCommand.BACK_END),
        List.of(
            "precert run fib.scm",
            "precert run --profile --cycles fib.scm",
            "precert run --on source fib.scm"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    List<String> names = arguments.parameters();
    List<byte[]> contents = terminal.read(names);
    if (names.size() == 1 && Executable.isElf(contents.get(0))) {
      refuse(arguments, LANGUAGE_OPTIONS, "an executable");
      refuse(arguments, List.of("--on", "--backend"), "an executable");
      return emulate(load(names.get(0), contents.get(0)), null, arguments, terminal).status();
    }

    Job job = new Job(terminal, languages, names, contents, arguments.value("--backend"));
    return run(job, null, arguments, terminal).status();
  }

  /** Runs sources. They are compiled and checked when need be, unless that has been done. */
  public static Ending run(
      Job job, @Nullable Attempt accepted, Arguments arguments, Terminal terminal) {
    Language language = job.language();
    for (String option : LANGUAGE_OPTIONS) {
      if (!language.traits().runOptions().contains(option)) {
        refuse(arguments, List.of(option), language.traits().name());
      }
    }
    String interpreter = arguments.value("--on");
    if (interpreter == null && job.isNative()) {
      refuse(arguments, LANGUAGE_OPTIONS, "the emulator");
      Attempt certified = certified(job, accepted);
      Executable executable = load(job.defaultOutput(), certified.code());
      return emulate(executable, certified.output(), arguments, terminal);
    }

    refuse(
        arguments,
        EMULATOR_OPTIONS,
        interpreter == null ? language.traits().name() : "an interpreter");
    Language.Run run =
        new Language.Run(
            terminal.world(),
            arguments.has("--trace"),
            settings(arguments),
            arguments.limit("--max-steps", Long.MAX_VALUE));
    Language.Exit exit;
    if (interpreter == null) {
      exit = language.execute(job.input(), certified(job, accepted).output(), run);
    } else {
      job.requireChoice("--on", interpreter, language.traits().interpreters());
      exit = language.interpret(job.input(), interpreter, run);
    }
    if (!exit.message().isEmpty()) {
      terminal.report(exit.message());
    }
    return new Ending(exit.status(), OptionalLong.empty());
  }

  private static Attempt certified(Job job, @Nullable Attempt accepted) {
    return accepted != null ? accepted : job.certify(job.defaultOutput());
  }

  private static Ending emulate(
      Executable executable,
      Language.@Nullable Output compiled,
      Arguments arguments,
      Terminal terminal) {
    RunOptions options =
        new RunOptions(arguments.limit("--max-cycles", Long.MAX_VALUE), arguments.has("--profile"));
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
            "\n" + CycleProfile.table("line", result.profile(), compiled.linesByAddress()));
      }
    }
    if (arguments.has("--cycles")) {
      terminal.report("cycles: " + result.cycles());
    }
    return new Ending(result.outcome().status(), OptionalLong.of(result.cycles()));
  }

  private static Executable load(String name, byte[] bytes) {
    try {
      return Executable.load(bytes);
    } catch (InvalidExecutableException e) {
      throw Failure.usage("cannot run " + name + ": " + e.getMessage());
    }
  }

  private static void refuse(Arguments arguments, List<String> options, String subject) {
    for (String option : options) {
      if (arguments.has(option)) {
        throw Failure.usage(option + " does not apply to " + subject);
      }
    }
  }

  private static Map<String, String> settings(Arguments arguments) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String setting : arguments.values("--set")) {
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
