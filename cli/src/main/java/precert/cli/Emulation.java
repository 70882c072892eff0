package precert.cli;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import precert.compiler.language.Language;
import precert.compiler.language.World;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.Target;
import precert.emulator.Board;
import precert.emulator.Executable;
import precert.emulator.Host;
import precert.emulator.InvalidExecutableException;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;
import precert.emulator.RunResult;
import precert.emulator.Symbol;

/**
 * A 68000 program, loaded for {@code run}.
 *
 * @param lines the source line of each address, if the program has just been compiled
 */
record Emulation(Executable executable, Optional<IntFunction<String>> lines) {
  /** A file from anywhere. A ROM needs its machine, unless its header names the Mega Drive. */
  static Emulation ofFile(String name, byte[] bytes, Optional<Target> machine) {
    Optional<Target> known =
        machine.or(
            () -> Executable.isMegaDrive(bytes) ? Target.named("megadrive") : Optional.empty());
    if (known.isEmpty() && Executable.isRom(bytes)) {
      throw Failure.usage(name + " is a ROM; name its machine with --target or --board");
    }
    return new Emulation(load(name, bytes, known.orElse(Target.LINUX)), Optional.empty());
  }

  static Emulation ofCompiled(String name, Attempt accepted, Target target) {
    Language.Output output = accepted.output();
    Executable executable = load(name, accepted.code(), target);
    return new Emulation(
        output.linked().map(linked -> described(executable, linked)).orElse(executable),
        Optional.of(output.linesByAddress()));
  }

  private static Executable described(Executable executable, Linked linked) {
    return executable.described(
        linked.textAddress(),
        linked.symbols().stream()
            .filter(symbol -> symbol.code())
            .map(symbol -> new Symbol(symbol.name(), symbol.address(), symbol.size()))
            .toList());
  }

  private static Executable load(String name, byte[] bytes, Target target) {
    try {
      Optional<Map<String, Integer>> numbers = Optional.of(target.boardNumbers());
      return Executable.load(bytes, numbers.filter(it -> !it.isEmpty()).map(Board::of));
    } catch (InvalidExecutableException e) {
      throw Failure.usage("cannot run " + name + ": " + e.getMessage());
    }
  }

  RunCommand.Ending run(World world, Arguments arguments, Terminal terminal) {
    RunOptions options =
        new RunOptions(arguments.limit("--max-cycles", Long.MAX_VALUE), arguments.has("--profile"));
    Host host = new Host(world.input(), world.output(), world.error(), world.folder());
    RunResult result = executable.run(host.withArguments(world.arguments()), options);
    if (result.outcome() instanceof Outcome.Fault fault) {
      terminal.report("precert: fault: " + fault.message());
    } else if (result.outcome() instanceof Outcome.CycleLimit) {
      terminal.report("precert: stopped at the limit of " + options.cycleLimit() + " cycles");
    }
    if (options.profiled()) {
      terminal.report(CycleProfile.table("procedure", result.profile(), this::procedureAt));
      lines.ifPresent(
          it -> terminal.report("\n" + CycleProfile.table("line", result.profile(), it)));
    }
    if (arguments.has("--cycles")) {
      terminal.report("cycles: " + result.cycles());
    }
    return new RunCommand.Ending(result.outcome().status(), OptionalLong.of(result.cycles()));
  }

  private String procedureAt(int address) {
    return executable.symbols().at(address).map(Symbol::name).orElse("(unknown)");
  }
}
