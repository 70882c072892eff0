package precert.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command's parameters, and the values of each option that was given. A flag has none. */
record Arguments(List<String> parameters, Map<String, List<String>> options) {
  /**
   * Reads words that are plainly right, and gives null for any others, which are {@link Picocli}'s
   * to read or refuse. The JVM cannot share picocli's classes, so loading it would add a tenth of a
   * second to every command.
   */
  static @Nullable Arguments ifPlain(Syntax syntax, List<String> words) {
    Map<String, Syntax.Option> known = new HashMap<>();
    for (Syntax.Option option : syntax.options()) {
      known.put(option.name(), option);
    }
    Arguments read = new Arguments(new ArrayList<>(), new HashMap<>());
    int next = 0;
    while (next < words.size()) {
      String word = words.get(next++);
      if (!word.startsWith("-")) {
        read.parameters.add(word);
        continue;
      }
      Syntax.Option option = known.get(word);
      if (option == null || (read.has(word) && !option.repeatable())) {
        return null;
      }
      List<String> values = new ArrayList<>(read.values(word));
      if (!option.isFlag()) {
        if (next == words.size() || words.get(next).startsWith("-")) {
          return null;
        }
        values.add(words.get(next++));
      }
      read.options.put(word, values);
    }
    return read.parameters.isEmpty() || read.parameters.size() > syntax.parameters().most()
        ? null
        : read;
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  List<String> values(String option) {
    return options.getOrDefault(option, List.of());
  }

  /** The value of an option that may be left out. */
  @Nullable String value(String option) {
    return has(option) ? values(option).get(0) : null;
  }
}
