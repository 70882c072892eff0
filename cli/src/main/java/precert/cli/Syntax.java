package precert.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * What a command takes, and its help.
 *
 * @param description lines, of which the first also stands in the list of commands
 * @param examples command lines, of which the first also stands in the list of commands
 */
public record Syntax(
    String name,
    List<String> description,
    Parameters parameters,
    List<Option> options,
    List<String> examples) {

  /** The options of several groups, in order. */
  @SafeVarargs
  public static List<Option> options(List<Option>... groups) {
    List<Option> all = new ArrayList<>();
    for (List<Option> group : groups) {
      all.addAll(group);
    }
    return all;
  }

  boolean takesValue(String name) {
    return options.stream().anyMatch(option -> option.name().equals(name) && !option.isFlag());
  }

  /**
   * The arguments that are not options: at least one, and at most {@code most}.
   *
   * @param passesOn whether {@link Arguments#PASSED_ON} may follow them
   */
  public record Parameters(String label, int most, String description, boolean passesOn) {
    public static final int ANY = Integer.MAX_VALUE;

    public Parameters(String label, int most, String description) {
      this(label, most, description, false);
    }
  }

  /** An option. It takes a value unless its label is empty. */
  public record Option(String name, String label, boolean repeatable, String description) {
    public static final Option PROVED =
        flag("--proved", "Also run the checker that is proved in Coq, which must agree.");

    public static Option flag(String name, String description) {
      return new Option(name, "", false, description);
    }

    public static Option single(String name, String label, String description) {
      return new Option(name, label, false, description);
    }

    public static Option repeated(String name, String label, String description) {
      return new Option(name, label, true, description);
    }

    boolean isFlag() {
      return label.isEmpty();
    }
  }
}
