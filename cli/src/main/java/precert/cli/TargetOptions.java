package precert.cli;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import precert.certificates.Platform;
import precert.cli.Syntax.Option;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.link.TargetException;

/** The options that say which machine a program is for. */
final class TargetOptions {
  static final Option TARGET =
      Option.single("--target", "NAME", "The machine: " + String.join(", ", Platform.NAMES) + ".");
  static final Option BOARD =
      Option.single("--board", "FILE", "A machine with no system, which FILE describes.");
  static final Option HEAP =
      Option.single("--heap", "SIZE", "The heap's bytes, such as 32K or 4M.");
  static final Option STACK =
      Option.single("--stack", "SIZE", "The stack's bytes. Linux sets its own.");
  static final Option FORMAT =
      Option.single("--format", "NAME", "For a board: binary, a ROM image, or srec, S-records.");

  static final List<Option> ALL = List.of(TARGET, BOARD, HEAP, STACK, FORMAT);
  static final List<String> NAMES = ALL.stream().map(Option::name).toList();
  static final List<String> FORMATS = List.of("binary", "srec");

  private static final Pattern SIZE = Pattern.compile("(?i)([0-9]{1,12})(?:([KM])(?:i?B)?)?");

  private TargetOptions() {}

  static void requireOneMachine(Arguments arguments) {
    if (arguments.has(TARGET.name()) && arguments.has(BOARD.name())) {
      throw Failure.usage("give --target or --board, not both");
    }
  }

  static Optional<String> name(Arguments arguments) {
    Optional<String> name = Optional.ofNullable(arguments.value(TARGET.name()));
    name.ifPresent(it -> Arguments.requireChoice(TARGET.name(), it, Platform.NAMES));
    return name;
  }

  /** The machine that the user named, if any. */
  static Optional<Target> machine(Arguments arguments, Terminal terminal) {
    requireOneMachine(arguments);
    String board = arguments.value(BOARD.name());
    if (board == null) {
      return name(arguments).flatMap(Target::named);
    }
    Source file = Source.decode(board, terminal.readOrdinary(board));
    file.check();
    return Optional.of(Target.board(file));
  }

  /** The machine, which is Linux by default, with its sizes and the kind of file. */
  static Target target(Arguments arguments, Terminal terminal) {
    Target machine = machine(arguments, terminal).orElse(Target.LINUX);
    try {
      return withSettings(machine, arguments);
    } catch (TargetException meaningless) {
      throw Failure.usage(String.valueOf(meaningless.getMessage()));
    }
  }

  private static Target withSettings(Target machine, Arguments arguments) {
    Target target = machine;
    for (String size : arguments.values(HEAP.name())) {
      target = target.withHeap(bytes(HEAP, size));
    }
    for (String size : arguments.values(STACK.name())) {
      target = target.withStack(bytes(STACK, size));
    }
    for (String format : arguments.values(FORMAT.name())) {
      Arguments.requireChoice(FORMAT.name(), format, FORMATS);
      target = target.withFormat(Target.Format.valueOf(format.toUpperCase(Locale.ROOT)));
    }
    return target;
  }

  private static int bytes(Option option, String text) {
    Matcher size = SIZE.matcher(text);
    if (!size.matches()) {
      throw Failure.usage(option.name() + " needs a size such as 4096, 32K or 4M, not " + text);
    }
    int shift = size.group(2) == null ? 0 : size.group(2).equalsIgnoreCase("K") ? 10 : 20;
    BigInteger bytes = new BigInteger(size.group(1)).shiftLeft(shift);
    if (bytes.bitLength() >= Integer.SIZE) {
      throw Failure.usage(option.name() + " " + text + " is more than a 68000 can address");
    }
    return bytes.intValue();
  }
}
