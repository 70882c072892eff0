package precert.scheme48;

/** A place in the sources. Files, lines and columns count from 1; a column counts code points. */
public record Place(int file, int line, int column) {
  /** The place of what is built in or computed. It never leaves this package. */
  static final Place NONE = new Place(0, 0, 0);

  static final Place START = new Place(1, 1, 1);

  /** This place, if it is in the user's text, and otherwise the other. */
  Place or(Place other) {
    return file == 0 ? other : this;
  }
}
