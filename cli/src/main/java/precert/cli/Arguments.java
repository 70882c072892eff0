package precert.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** A command's parameters, and the values of each option that was given. A flag has none. */
public record Arguments(List<String> parameters, Map<String, List<String>> options) {
  /** The words after this one are for the program that is run, and are kept as its values. */
  public static final String PASSED_ON = "--";

  /** Reads a command's words, or gives null if they ask for help. */
  public static @Nullable Arguments parse(Syntax syntax, List<String> words) {
    int end = endOfOwnWords(syntax, words);
    List<String> own = words.subList(0, end);
    Arguments plain = ifPlain(syntax, own);
    Arguments read = plain != null ? plain : Picocli.parse(syntax, own);
    if (read == null || end == words.size()) {
      return read;
    }
    Map<String, List<String>> options = new HashMap<>(read.options);
    options.put(PASSED_ON, words.subList(end + 1, words.size()));
    return new Arguments(read.parameters, options);
  }

  /** Before the first parameter, two dashes only end the options, as for any command. */
  private static int endOfOwnWords(Syntax syntax, List<String> words) {
    boolean hasParameter = false;
    boolean optionsHaveEnded = false;
    for (int i = 0; i < words.size() && syntax.parameters().passesOn(); i++) {
      String word = words.get(i);
      if (word.equals(PASSED_ON) && hasParameter) {
        return i;
      } else if (optionsHaveEnded || !word.startsWith("-")) {
        hasParameter = true;
      } else if (word.equals(PASSED_ON)) {
        optionsHaveEnded = true;
      } else if (syntax.takesValue(word)) {
        i++;
      }
    }
    return words.size();
  }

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

  static void requireChoice(String option, String value, List<String> choices) {
    if (!choices.contains(value)) {
      throw Failure.usage(
          option + " " + value + " is unknown; choose from " + String.join(", ", choices));
    }
  }

  /** Refuses each of these options, for they do not apply to the subject. */
  public void refuse(List<String> names, String subject) {
    for (String option : names) {
      if (has(option)) {
        throw Failure.usage(option + " does not apply to " + subject);
      }
    }
  }

  public boolean has(String option) {
    return options.containsKey(option);
  }

  public List<String> values(String option) {
    return options.getOrDefault(option, List.of());
  }

  /** The value of an option that may be left out. */
  public @Nullable String value(String option) {
    return has(option) ? values(option).get(0) : null;
  }

  /** The value of an option that takes a positive number. */
  public long limit(String option, long otherwise) {
    String text = value(option);
    long limit = text == null ? otherwise : NumberUtils.toLong(text, 0);
    if (limit <= 0) {
      throw Failure.usage(option + " needs a positive whole number, not " + text);
    }
    return limit;
  }
}
