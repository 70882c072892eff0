package precert.checker.refusal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fault on its way out. It is thrown where the condition is tested, and a caller that knows the
 * place adds it. The link is whichever was being checked.
 */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Fault fault;
  private final transient @Nullable Place place;

  private Rejection(Fault fault, @Nullable Place place) {
    super(null, null, false, false);
    this.fault = fault;
    this.place = place;
  }

  public Rejection(Fault fault) {
    this(fault, null);
  }

  public Rejection(String words) {
    this(new Fault.Stated(words, List.of()));
  }

  public <T> Rejection(String what, T expected, T found) {
    this(new Fault.Mismatch<>(what, expected, found));
  }

  /** Rejects unless the condition holds; the words say what is wrong if it does not. */
  public static void require(boolean holds, String words) {
    if (!holds) {
      throw new Rejection(words);
    }
  }

  /** Rejects unless what was found equals what was expected. */
  public static <T> void requireEqual(String what, T expected, T found) {
    if (!expected.equals(found)) {
      throw new Rejection(what, expected, found);
    }
  }

  /** Rejects an amount that is past a limit, whose unit's name is a plural. */
  public static void requireWithin(long limit, String unit, long amount) {
    if (amount > limit) {
      throw new Rejection(new Fault.Limit(limit, unit));
    }
  }

  /** The value, which must be there. */
  public static <T> T requireFound(@Nullable T value, String words) {
    if (value == null) {
      throw new Rejection(words);
    }
    return value;
  }

  /** The same fault at this place, unless a nearer one is known. */
  public Rejection at(Place where) {
    return place == null ? new Rejection(fault, where) : this;
  }

  public Rejection at(String name) {
    return at(new Place.Named(name));
  }

  public Fault fault() {
    return fault;
  }

  /** The place, unless the link failed as a whole. */
  public Optional<Place> where() {
    return Optional.ofNullable(place);
  }

  @Override
  public String getMessage() {
    return fault.toString();
  }
}
