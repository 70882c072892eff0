package precert.cli.audit;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import precert.checker.prescheme.term.Term;

/** A line of a file. File 0 is the prelude, and the sources count from 1. */
record Place(int file, int line) implements Comparable<Place> {
  static final Place NOWHERE = new Place(1, 0);

  private static final Pattern PRINTED = Pattern.compile("source (\\d{1,9}), line (\\d{1,9})");

  static Place of(Term term) {
    return new Place(term.position().file(), term.position().line());
  }

  /** Reads a place as the checker prints one. */
  static Place parse(String text) {
    Matcher found = PRINTED.matcher(text);
    return found.find()
        ? new Place(Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2)))
        : NOWHERE;
  }

  boolean inPrelude() {
    return file == 0;
  }

  @Override
  public int compareTo(Place other) {
    return file != other.file ? file - other.file : line - other.line;
  }
}
