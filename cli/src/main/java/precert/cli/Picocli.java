package precert.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** A command's syntax in picocli's hands, for help, errors, {@code --name=value} and {@code --}. */
final class Picocli {
  private Picocli() {}

  /** The arguments, or null if the words ask for help. */
  static @Nullable Arguments parse(Syntax syntax, List<String> words) {
    ParseResult parsed;
    try {
      parsed = commandLine(syntax).parseArgs(words.toArray(new String[0]));
    } catch (ParameterException e) {
      throw misuse(syntax, String.valueOf(e.getMessage()));
    }
    if (parsed.isUsageHelpRequested()) {
      return null;
    }
    List<String> parameters = parsed.matchedPositionalValue(0, List.of());
    int most = syntax.parameters().most();
    if (parameters.size() > most) {
      throw misuse(
          syntax, parameters.get(most) + " is one " + syntax.parameters().label() + " too many");
    }
    Map<String, List<String>> options = new HashMap<>();
    for (OptionSpec option : parsed.matchedOptions()) {
      options.put(
          option.longestName(), option.arity().max() == 0 ? List.of() : option.stringValues());
    }
    return new Arguments(parameters, options);
  }

  static String usage(Syntax syntax) {
    return commandLine(syntax).getUsageMessage(CommandLine.Help.Ansi.OFF).replace("\r\n", "\n");
  }

  /** The model, from which shell completion can be generated too. */
  static CommandLine commandLine(Syntax syntax) {
    CommandSpec spec = CommandSpec.create().name("precert " + syntax.name());
    Syntax.Parameters parameters = syntax.parameters();
    spec.addPositional(
        PositionalParamSpec.builder()
            .type(List.class)
            .auxiliaryTypes(String.class)
            .index("0..*")
            .arity("1..*")
            .required(true)
            .paramLabel(parameters.label())
            .hideParamSyntax(parameters.most() == 1)
            .description(parameters.description())
            .build());
    for (Syntax.Option option : syntax.options()) {
      OptionSpec.Builder builder =
          OptionSpec.builder(option.name()).description(option.description());
      if (option.isFlag()) {
        builder.type(boolean.class).arity("0");
      } else {
        builder.type(option.repeatable() ? List.class : String.class).auxiliaryTypes(String.class);
        builder.arity("1").paramLabel(option.label());
      }
      spec.addOption(builder.build());
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage()
        .description(syntax.description().toArray(new String[0]))
        .footerHeading("%nExamples:%n")
        .footer(syntax.examples().stream().map(line -> "  " + line).toArray(String[]::new))
        .sortOptions(false)
        .abbreviateSynopsis(true);
    spec.parser().expandAtFiles(false);
    return new CommandLine(spec).setInterpolateVariables(false);
  }

  private static Failure misuse(Syntax syntax, String problem) {
    return Failure.usage(problem).advising("See: precert " + syntax.name() + " --help");
  }
}
