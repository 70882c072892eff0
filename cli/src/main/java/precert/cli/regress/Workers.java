package precert.cli.regress;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.cli.Failure;
import precert.compiler.language.HeapLimit;

/**
 * Examines subjects on several threads, and hands over the results in the subjects' order.
 *
 * <p>When one subject fills the heap, any thread may be the one that runs out. So whatever fails
 * while memory is short is done again while all else waits. The threads meet at a monitor, because
 * an executor allocates as it waits.
 */
final class Workers {
  private static final int REFRESH_MILLISECONDS = 200;

  private final List<Subject> subjects;
  private final Function<Subject, Result> examine;
  private final Progress progress;
  private final @Nullable Result[] results;
  private final boolean[] hasEnded;
  private int started;
  private int ended;
  private boolean isPaused;

  Workers(List<Subject> subjects, Function<Subject, Result> examine, Progress progress) {
    this.subjects = subjects;
    this.examine = examine;
    this.progress = progress;
    results = new Result[subjects.size()];
    hasEnded = new boolean[subjects.size()];
  }

  List<Result> run(int threads, Consumer<Result> report) {
    List<Result> inOrder = new ArrayList<>(subjects.size());
    try {
      start(Math.min(threads, subjects.size()));
      for (int index = 0; index < subjects.size(); index++) {
        try {
          Result result = await(index);
          if (result != null) {
            hand(result, report, inOrder);
            continue;
          }
        } catch (OutOfMemoryError besideAnother) {
          // It is done again below, alone.
        }
        pause();
        hand(examine.apply(subjects.get(index)), report, inOrder);
        resume();
      }
      return inOrder;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.usage("interrupted");
    } finally {
      stop();
      progress.clear();
    }
  }

  private void hand(Result result, Consumer<Result> report, List<Result> inOrder) {
    progress.clear();
    report.accept(result);
    inOrder.add(result);
  }

  /** No thread takes a subject before all have been made. */
  private synchronized void start(int threads) {
    for (int i = 0; i < threads; i++) {
      Thread thread = new Thread(this::work, "precert-regress");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void work() {
    try {
      for (int index = take(); index < subjects.size(); index = take()) {
        try {
          Result result = examine.apply(subjects.get(index));
          end(index, mayHaveRunShort(result) ? null : result);
        } catch (RuntimeException | Error triedAgainAlone) {
          end(index, null);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean mayHaveRunShort(Result result) {
    return result.finding() instanceof Finding.OutOfMemory
        || (result.grade() != Result.Grade.UNCHANGED && HeapLimit.isNear() && !isAccepted(result));
  }

  private static boolean isAccepted(Result result) {
    return result.finding() instanceof Finding.Sound sound
        && sound.entry() instanceof Entry.Accepted;
  }

  /** The index of the next subject, which is past the last when there is no more to do. */
  private synchronized int take() throws InterruptedException {
    while (isPaused) {
      wait();
    }
    return started < subjects.size() ? started++ : started;
  }

  private synchronized void end(int index, @Nullable Result result) {
    results[index] = result;
    hasEnded[index] = true;
    ended++;
    notifyAll();
  }

  private synchronized @Nullable Result await(int index) throws InterruptedException {
    while (!hasEnded[index]) {
      progress.show(ended, subjects.size(), subjects.get(index));
      wait(REFRESH_MILLISECONDS);
    }
    return results[index];
  }

  private synchronized void pause() throws InterruptedException {
    isPaused = true;
    while (ended < started) {
      wait();
    }
  }

  private synchronized void resume() {
    isPaused = false;
    notifyAll();
  }

  private synchronized void stop() {
    started = subjects.size();
    resume();
  }
}
