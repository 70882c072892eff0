package precert.compiler;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * A second thread with a {@link DeepStack}, which takes up work in the order in which it is
 * offered. Each piece is done once, by whichever thread comes to it first, so it must not touch
 * anything that changes meanwhile.
 */
public final class Helper implements AutoCloseable {
  private final BlockingQueue<Runnable> waiting = new LinkedBlockingQueue<>();
  private final ThreadPoolExecutor executor =
      new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, waiting, DeepStack::thread);

  /** Gives a way to the work's result, or to what it throws. */
  public <T> Supplier<T> offer(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    executor.execute(task);
    return () -> finish(task);
  }

  /** Does the task, or else other work until the helper has done it. */
  private <T> T finish(FutureTask<T> task) {
    Runnable next = task;
    while (next != null) {
      next.run();
      next = task.isDone() ? null : waiting.poll();
    }
    return DeepStack.result(task);
  }

  /** Leaves the work that has not begun to those who ask for its results. */
  @Override
  public void close() {
    waiting.clear();
    executor.shutdown();
  }
}
