package precert.cli;

import java.util.ArrayList;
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
            "Sources are compiled and checked first. The status is the program's.",
            "Words after -- are the program's arguments."),
        new Parameters(
            "FILE", Parameters.ANY, "The sources of one program, or one 68000 executable.", true),
        Syntax.options(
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
            TargetOptions.ALL),
        List.of(
            "precert run fib.scm",
            "precert run packages.scm -- input.txt",
            "precert run --target megadrive fib.scm",
            "precert run --profile --cycles fib.scm",
            "precert run --on source fib.scm"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    List<String> names = arguments.parameters();
    List<byte[]> contents = terminal.read(names);
    if (names.size() == 1 && Job.isExecutable(languages, names.get(0), contents.get(0))) {
      arguments.refuse(LANGUAGE_OPTIONS, "an executable");
      arguments.refuse(
          List.of("--on", "--backend", "--heap", "--stack", "--format"), "an executable");
      return Emulation.ofFile(
              names.get(0), contents.get(0), TargetOptions.machine(arguments, terminal))
          .run(world(names.get(0), arguments, terminal), arguments, terminal)
          .status();
    }

    Job job = new Job(terminal, languages, SourceSet.decode(names, contents), arguments);
    return run(job, null, arguments, terminal).status();
  }

  /** Runs sources. They are compiled and checked when need be, unless that has been done. */
  public static Ending run(
      Job job, @Nullable Attempt accepted, Arguments arguments, Terminal terminal) {
    Language language = job.language();
    for (String option : LANGUAGE_OPTIONS) {
      if (!language.traits().runOptions().contains(option)) {
        arguments.refuse(List.of(option), language.traits().name());
      }
    }
    if (!job.isNative()) {
      arguments.refuse(List.of(Arguments.PASSED_ON), language.traits().name());
    }
    World world = world(job.defaultOutput(), arguments, terminal);
    String interpreter = arguments.value("--on");
    if (interpreter == null && job.isNative()) {
      arguments.refuse(LANGUAGE_OPTIONS, "the emulator");
      return Emulation.ofCompiled(
              job.defaultOutput(), certified(job, accepted), job.input().target())
          .run(world, arguments, terminal);
    }

    arguments.refuse(
        EMULATOR_OPTIONS, interpreter == null ? language.traits().name() : "an interpreter");
    Language.Run run =
        new Language.Run(
            world,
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

  /** The user's streams, with the program's name and the words that are passed on to it. */
  private static World world(String name, Arguments arguments, Terminal terminal) {
    List<String> words = new ArrayList<>(List.of(name));
    words.addAll(arguments.values(Arguments.PASSED_ON));
    return terminal.world().withArguments(words);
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
