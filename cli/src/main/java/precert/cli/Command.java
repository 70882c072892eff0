package precert.cli;

/** One of precert's commands. To add one, list it in {@link Precert}'s constructor. */
public interface Command {
  Syntax syntax();

  /** Returns the exit status, or throws a {@link Failure} or an error in the program. */
  int run(Arguments arguments, Terminal terminal);
}
