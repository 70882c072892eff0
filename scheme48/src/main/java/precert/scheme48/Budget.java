package precert.scheme48;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Bounds the work and the depth of one load. It counts things and not time. */
final class Budget {
  /** The steps charged for an object that may be kept, so that memory is bounded too. */
  static final int OBJECT = 24;

  /** The most characters in a name or number that is read. */
  static final int LONGEST_WORD = 10_000;

  private static final long STEPS = 150_000_000;
  private static final int DEPTH = 100_000;
  private static final long STACK_BYTES = 512L << 20;

  private long steps;
  private long weight = 1;
  private int depth;
  private String task = "loading";
  private Place place = Place.NONE;

  /** Says what is to blame if the budget runs out from now on. */
  void blame(String task, Place place) {
    this.task = task;
    this.place = place;
  }

  /** Any step may compare or hash a name, so one longer than can be read makes all dearer. */
  String newName(String name) {
    weight = Math.max(weight, 1 + (name.length() - 1) / LONGEST_WORD);
    return name;
  }

  void spend(long cost) {
    steps += cost * weight;
    if (steps > STEPS) {
      throw exceeded("150,000,000 steps");
    }
  }

  /** Begins a level of recursion. An error ends the load, so only success needs to leave it. */
  void enter() {
    if (++depth > DEPTH) {
      throw exceeded("100,000 levels of nesting");
    }
  }

  <T> T leave(T result) {
    depth--;
    return result;
  }

  private LoadError exceeded(String limit) {
    return new LoadError(place, task + " does not end within the loader's limit of " + limit);
  }

  /** Does some work on a stack that has room for the greatest depth. */
  static <T> T onDeepStack(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              work, job -> new Thread(null, job, "loader", STACK_BYTES).start())
          .join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }
}
