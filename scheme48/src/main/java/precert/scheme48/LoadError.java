package precert.scheme48;

/** Why the sources are not a program. */
public final class LoadError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Place place;

  LoadError(Place place, String message) {
    super(message, null, false, false);
    this.place = place.or(Place.START);
  }

  public Place place() {
    return place;
  }
}
