package precert.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import precert.certificates.Certificate;
import precert.cli.audit.AuditCommand;
import precert.cli.regress.RegressCommand;
import precert.compiler.DeepStack;
import precert.compiler.Languages;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.language.World;
import precert.compiler.prescheme.link.TargetException;

/** The command line, on the caller's streams, working folder and languages. */
public final class Precert {
  private static final String STACK_TRACES = "precert.stackTrace";

  private final Terminal terminal;
  private final Languages languages;
  private final List<Command> commands;

  public Precert(World world, Languages languages) {
    terminal = new Terminal(world);
    this.languages = languages;
    commands =
        List.of(
            new CompileCommand(languages),
            new CheckCommand(languages),
            new RunCommand(languages),
            new AuditCommand(languages),
            new RegressCommand(languages));
  }

  /** Runs one command and returns its exit status. Every failure becomes a message. */
  public int run(String... arguments) {
    try {
      return DeepStack.call(() -> dispatch(arguments));
    } catch (CompileError error) {
      terminal.report(error.render());
      return Status.REFUSED;
    } catch (Failure failure) {
      if (failure.status() != Status.OUTPUT_CLOSED) {
        terminal.report("precert: error: " + failure.getMessage());
      }
      return failure.status();
    } catch (TargetException unfit) {
      terminal.report("precert: error: " + unfit.getMessage());
      return Status.REFUSED;
    } catch (OutOfMemoryError e) {
      terminal.report("precert: error: " + Failure.OUT_OF_MEMORY);
      return Status.REFUSED;
    } catch (RuntimeException | Error bug) {
      terminal.report(describe(bug));
      return Status.BUG;
    }
  }

  private int dispatch(String[] arguments) {
    if (arguments.length == 0) {
      terminal.report(overview());
      return Status.USAGE;
    }
    String first = arguments[0];
    List<String> rest = List.of(arguments).subList(1, arguments.length);
    switch (first) {
      case "--version", "-V" -> terminal.print(version());
      case "--help", "-h", "help" ->
          terminal.print(
              rest.isEmpty() ? overview() : Picocli.usage(command(rest.get(0)).syntax()));
      case Completion.REQUEST ->
          terminal.print(new Completion(commands, languages).candidates(rest));
      default -> {
        return execute(command(first), rest);
      }
    }
    return Status.SUCCESS;
  }

  private int execute(Command command, List<String> words) {
    Syntax syntax = command.syntax();
    Arguments arguments = Arguments.parse(syntax, words);
    if (arguments == null) {
      terminal.print(Picocli.usage(syntax));
      return Status.SUCCESS;
    }
    return command.run(arguments, terminal);
  }

  private Command command(String name) {
    List<String> names = new ArrayList<>();
    for (Command command : commands) {
      if (command.syntax().name().equals(name)) {
        return command;
      }
      names.add(command.syntax().name());
    }
    throw Failure.usage(name + " is not a command; choose from " + String.join(", ", names))
        .advising("See: precert --help");
  }

  private String overview() {
    StringBuilder text = new StringBuilder("Usage: precert COMMAND [OPTIONS] FILE...\n");
    text.append("Compiles PreScheme to the Motorola 68000, with a certificate that it checks.\n\n");
    for (Command command : commands) {
      Syntax syntax = command.syntax();
      text.append(
          "  " + StringUtils.rightPad(syntax.name(), 9) + syntax.description().get(0) + "\n");
      text.append(" ".repeat(13) + syntax.examples().get(0) + "\n");
    }
    return text
        + "\nprecert COMMAND --help lists a command's options; --version gives the version.\n";
  }

  private static String version() {
    String release = Precert.class.getPackage().getImplementationVersion();
    return "precert "
        + Objects.requireNonNullElse(release, "(unreleased)")
        + ", certificate format "
        + Certificate.VERSION
        + "\n";
  }

  private static String describe(Throwable bug) {
    StringWriter text = new StringWriter();
    text.append("precert: internal error: ")
        .append(Objects.requireNonNullElse(bug.getMessage(), bug.getClass().getSimpleName()))
        .append(". This is a bug in precert, not in your program. Please report it with the")
        .append(" sources; PRECERT_JAVA_OPTS=-D" + STACK_TRACES + " shows where it happened.\n");
    if (System.getProperty(STACK_TRACES) != null) {
      bug.printStackTrace(new PrintWriter(text, true));
    }
    return text.toString();
  }
}
