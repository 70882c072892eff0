package precert.checker.text;

/** A line of a file. File 0 is the prelude, and the sources count from 1. */
public record Position(int file, int line) {
  @Override
  public String toString() {
    return (file == 0 ? "the prelude" : "source " + file) + ", line " + line;
  }
}
