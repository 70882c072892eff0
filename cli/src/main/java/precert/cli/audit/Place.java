package precert.cli.audit;

import precert.checker.prescheme.term.Term;
import precert.checker.text.Position;

/** A line of a file. File 0 is the prelude, and the sources count from 1. */
record Place(int file, int line) implements Comparable<Place> {
  static final Place NOWHERE = new Place(1, 0);

  static Place of(Term term) {
    return of(term.position());
  }

  static Place of(Position position) {
    return new Place(position.file(), position.line());
  }

  boolean inPrelude() {
    return file == 0;
  }

  @Override
  public int compareTo(Place other) {
    return file != other.file ? file - other.file : line - other.line;
  }
}
