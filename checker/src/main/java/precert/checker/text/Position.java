package precert.checker.text;

import precert.checker.refusal.Place;

/** A line of a file. File 0 is the prelude, and the sources count from 1. */
public record Position(int file, int line) implements Place {
  @Override
  public String toString() {
    return (file == 0 ? "the prelude" : "source " + file) + ", line " + line;
  }
}
