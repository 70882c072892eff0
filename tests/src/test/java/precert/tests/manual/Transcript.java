package precert.tests.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a page of the manual has its reader do. A {@code scheme} block that starts with a comment
 * such as {@code ;; a.scm} is that file. A {@code console} block has commands after {@code $}, each
 * followed by all that it prints, in which {@code ...} stands for anything.
 */
final class Transcript {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(scheme|console)\\n(.*?)^```$");
  private static final Pattern FILE_NAME = Pattern.compile(";+ (\\S+\\.scm)\\b");

  sealed interface Action {}

  record File(String name, String text) implements Action {}

  record Command(String line, String shown) implements Action {
    Pattern output() {
      List<String> parts = new ArrayList<>();
      for (String part : shown.split("\\.\\.\\.", -1)) {
        parts.add(Pattern.quote(part));
      }
      return Pattern.compile(String.join(".*", parts), Pattern.DOTALL);
    }
  }

  private Transcript() {}

  static List<Action> of(String page) {
    List<Action> actions = new ArrayList<>();
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      Matcher name = FILE_NAME.matcher(block.group(2));
      if (block.group(1).equals("console")) {
        for (String command : block.group(2).substring(2).split("(?m)^\\$ ")) {
          String[] parts = command.split("\n", 2);
          actions.add(new Command(parts[0], parts[1]));
        }
      } else if (name.lookingAt()) {
        actions.add(new File(name.group(1), block.group(2)));
      }
    }
    return actions;
  }
}
