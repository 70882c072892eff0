package precert.compiler;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import precert.compiler.prescheme.FrontEnd;

/** Terms are walked by recursion, which needs more stack than a thread has by default. */
public final class DeepStack {
  private DeepStack() {}

  /** Does some work on a thread with a 1 GiB stack, and returns or throws what it does. */
  public static <T> T call(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    thread(task).start();
    return result(task);
  }

  /** Starts work whose result nobody needs, and whose failure is passed over. */
  public static void start(Callable<?> work) {
    thread(new FutureTask<>(work)).start();
  }

  static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "precert", FrontEnd.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  static <T> T result(FutureTask<T> task) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
