package precert.scheme48;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Bounds the work and the depth of one load. It counts things and not time. */
final class Budget {
  /** The steps charged for an object that may be kept, so that memory is bounded too. */
  static final int OBJECT = 24;

  private static final long STEPS = 150_000_000;
  private static final int DEPTH = 100_000;
  private static final long STACK_BYTES = 512L << 20;

  private long steps;
  private int depth;
  private String task = "loading";
  private Place place = Place.NONE;

  /** Says what is to blame if the budget runs out from now on. */
  void blame(String task, Place place) {
    this.task = task;
    this.place = place;
  }

  void spend(long cost) {
    steps += cost;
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
