package precert.tests.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import precert.cli.Shell;

/**
 * Files that pass a limit, the command that must refuse them, and a pattern for what it says.
 *
 * @param isSlow whether only the long mode has time for it
 */
record Excess(String message, boolean isSlow, List<String> command, Consumer<Shell> files) {
  static Excess ofSources(String message, Supplier<List<String>> texts, String... names) {
    List<String> command = new ArrayList<>(List.of("compile"));
    command.addAll(List.of(names));
    return new Excess(
        message,
        false,
        command,
        shell -> {
          List<String> all = texts.get();
          for (int i = 0; i < names.length; i++) {
            shell.write(names[i], all.get(i));
          }
        });
  }

  static Excess ofSource(String message, Supplier<String> text) {
    return ofSources(message, () -> List.of(text.get()), "program.scm");
  }

  static Excess ofBuild(String message, Supplier<Build> build) {
    return ofFiles(message, shell -> build.get().save(shell));
  }

  static Excess ofFiles(String message, Consumer<Shell> files) {
    return new Excess(message, false, List.of("check", "program.cert.json"), files);
  }

  Excess slow() {
    return new Excess(message, true, command, files);
  }

  @Override
  public String toString() {
    return command.get(0) + ": " + message;
  }
}
