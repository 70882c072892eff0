package precert.cli.regress;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.cli.Failure;

/** Examines subjects on several threads, and hands over the results in the subjects' order. */
record Workers(int threads, Progress progress) {
  private static final int REFRESH_MILLISECONDS = 200;

  List<Result> run(
      List<Subject> subjects, Function<Subject, Result> examine, Consumer<Result> report) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    AtomicInteger done = new AtomicInteger();
    try {
      List<Future<Result>> pending = new ArrayList<>();
      for (Subject subject : subjects) {
        pending.add(
            pool.submit(
                () -> {
                  Result result = examine.apply(subject);
                  done.incrementAndGet();
                  return result;
                }));
      }
      List<Result> results = new ArrayList<>();
      while (results.size() < subjects.size()) {
        progress.show(done.get(), subjects.size(), subjects.get(results.size()));
        Result result = await(pending.get(results.size()));
        if (result != null) {
          progress.clear();
          report.accept(result);
          results.add(result);
        }
      }
      return results;
    } finally {
      progress.clear();
      pool.shutdownNow();
    }
  }

  /** Null if it is time to show progress again. */
  private static @Nullable Result await(Future<Result> result) {
    try {
      return result.get(REFRESH_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.usage("interrupted");
    }
  }
}
