package precert.cli.regress;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import precert.cli.Arguments;
import precert.cli.Failure;
import precert.cli.Job;
import precert.cli.RunCommand;
import precert.cli.SourceSet;
import precert.compiler.Languages;

/** A program's sources in order, and the options of {@code run} that its {@code .args} gives. */
record Recipe(List<String> sources, Arguments arguments) {
  static final String ARGUMENTS = ".args";

  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  static Recipe read(Tree tree, Subject program) {
    String file = program.beside(ARGUMENTS);
    if (!tree.has(file)) {
      return new Recipe(List.of(program.name()), new Arguments(List.of(), Map.of()));
    }
    Arguments arguments = parse(file, tree.readText(file), tree.languages());
    List<String> sources = new ArrayList<>();
    for (String source : arguments.parameters().subList(1, arguments.parameters().size())) {
      sources.add(nameFrom(tree, program, source));
    }
    if (!sources.contains(program.name())) {
      sources.add(program.name());
    }
    Map<String, List<String>> options = new HashMap<>(arguments.options());
    options.computeIfPresent(
        "--board", (option, boards) -> List.of(nameFrom(tree, program, boards.get(0))));
    return new Recipe(sources, new Arguments(sources, options));
  }

  private static String nameFrom(Tree tree, Subject program, String path) {
    return tree.nameOf(tree.files().path(SourceSet.nameBeside(program.name(), path)));
  }

  SourceSet read(Tree tree) {
    return SourceSet.decode(sources, sources.stream().map(tree::read).toList());
  }

  private static Arguments parse(String file, String text, Languages languages) {
    // The first word stands for the program, whose own name might look like an option.
    List<String> words = new ArrayList<>(List.of("program"));
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      words.add(word.group(1) != null ? word.group(1) : word.group());
    }
    Arguments arguments;
    try {
      arguments = Arguments.parse(new RunCommand(languages).syntax(), words);
    } catch (Failure failure) {
      throw Failure.usage(file + ": " + failure.getMessage());
    }
    if (arguments == null) {
      throw Failure.usage(file + ": --help does not apply here");
    }
    return arguments;
  }

  /** The options, with a limit on the run unless they set their own. */
  Arguments limited(Job job, Examiner.Limits limits) {
    Map<String, List<String>> options = new HashMap<>(arguments.options());
    if (job.isNative() && !arguments.has("--on")) {
      options.putIfAbsent("--max-cycles", List.of(Long.toString(limits.cycles())));
    } else if (job.language().traits().runOptions().contains("--max-steps")) {
      options.putIfAbsent("--max-steps", List.of(Long.toString(limits.steps())));
    }
    return new Arguments(sources, options);
  }
}
