package precert.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.compiler.Languages;
import precert.compiler.language.Language;

/** What may come next on a command line. The scripts for each shell ask, so none holds a list. */
record Completion(List<Command> commands, Languages languages) {
  /** Asks for the candidates, one to a line. It is not listed among the commands. */
  static final String REQUEST = "__complete";

  /** The candidates for the last word, which may be empty. With none, a shell offers files. */
  String candidates(List<String> words) {
    StringBuilder lines = new StringBuilder();
    if (!words.isEmpty()) {
      String start = words.get(words.size() - 1);
      for (String choice : choices(words.subList(0, words.size() - 1), start)) {
        if (choice.startsWith(start)) {
          lines.append(choice).append('\n');
        }
      }
    }
    return lines.toString();
  }

  private SortedSet<String> choices(List<String> before, String start) {
    SortedSet<String> choices = new TreeSet<>();
    if (before.isEmpty() && start.startsWith("-")) {
      return new TreeSet<>(List.of("--help", "--version"));
    }
    for (Command command : commands) {
      Syntax syntax = command.syntax();
      if (before.isEmpty() || before.equals(List.of("help"))) {
        choices.add(syntax.name());
      } else if (before.get(0).equals(syntax.name()) && !before.contains("--")) {
        choices.addAll(choicesOf(syntax, before, start));
      }
    }
    return choices;
  }

  private List<String> choicesOf(Syntax syntax, List<String> before, String start) {
    List<String> options = new ArrayList<>(List.of("--help"));
    for (Syntax.Option option : syntax.options()) {
      if (!option.isFlag() && option.name().equals(before.get(before.size() - 1))) {
        return values(option.name(), before);
      }
      if (option.repeatable() || !before.contains(option.name())) {
        options.add(option.name());
      }
    }
    return start.startsWith("-") ? options : List.of();
  }

  /** Those of the language of a source already named, or else of every language. */
  private List<String> values(String option, List<String> before) {
    List<Language> meant = languages.all();
    for (String word : before) {
      meant = languages.claiming(word).map(List::of).orElse(meant);
    }
    List<String> values = new ArrayList<>();
    for (Language language : meant) {
      values.addAll(
          switch (option) {
            case "--backend" -> language.traits().backEnds();
            case "--emit" -> language.traits().stages();
            case "--on" -> language.traits().interpreters();
            case "--language" -> List.of(language.traits().name());
            case "--target" -> Platform.NAMES;
            case "--min-format" -> Certificate.versions();
            case "--format" -> TargetOptions.FORMATS;
            default -> List.of();
          });
    }
    return values;
  }
}
