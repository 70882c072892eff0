package precert.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * One of precert's commands. Each builds its picocli model by hand, and only when it is the one
 * named, because reading annotations would slow start-up.
 */
interface Command {
  String name();

  /** Adds the description, parameters, options and examples. */
  void describe(CommandSpec spec);

  /** Returns the exit status, or throws a {@link Failure} or an error in the program. */
  int run(ParseResult arguments, Terminal terminal);

  static OptionSpec flag(String name, String description) {
    return OptionSpec.builder(name).type(boolean.class).arity("0").description(description).build();
  }

  static OptionSpec option(String name, String label, String description) {
    return OptionSpec.builder(name)
        .type(String.class)
        .paramLabel(label)
        .description(description)
        .build();
  }

  static OptionSpec repeatedOption(String name, String label, String description) {
    return OptionSpec.builder(name)
        .type(List.class)
        .auxiliaryTypes(String.class)
        .paramLabel(label)
        .description(description)
        .build();
  }

  /** The parameters, of which there are as many as {@code arity} says, such as {@code 1..*}. */
  static PositionalParamSpec parameters(String label, String arity, String description) {
    return PositionalParamSpec.builder()
        .type(List.class)
        .auxiliaryTypes(String.class)
        .index(arity.equals("1") ? "0" : "0..*")
        .arity(arity)
        .required(true)
        .paramLabel(label)
        .description(description)
        .build();
  }

  static List<String> parameters(ParseResult arguments) {
    return arguments.matchedPositionalValue(0, List.of());
  }

  /** The value of an option that may be left out. */
  static @Nullable String value(ParseResult arguments, String name) {
    OptionSpec option = arguments.matchedOption(name);
    return option == null ? null : option.getValue();
  }

  /** The first example also stands in the list of commands. */
  static void examples(CommandSpec spec, String... lines) {
    spec.usageMessage().footerHeading("%nExamples:%n").footer(lines);
  }
}
