package precert.checker.text;

import precert.checker.refusal.Place;

/** A line of a file. File 0 is the prelude, and the sources count from 1. */
public record Position(int file, int line) implements Place {
  public boolean isInPrelude() {
    return file == 0;
  }

  @Override
  public String toString() {
    return (isInPrelude() ? "the prelude" : "source " + file) + ", line " + line;
  }
}
