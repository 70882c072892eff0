package precert.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HelperTest {
  @Test
  void eachPieceOfWorkIsDoneOnce() {
    AtomicInteger done = new AtomicInteger();
    List<Supplier<Integer>> squares = new ArrayList<>();
    try (Helper helper = new Helper()) {
      for (int i = 0; i < 1000; i++) {
        int number = i;
        squares.add(
            helper.offer(
                () -> {
                  done.incrementAndGet();
                  return number * number;
                }));
      }
      for (int i = 999; i >= 0; i--) {
        assertThat(squares.get(i).get()).isEqualTo(i * i);
      }
    }
    assertThat(done).hasValue(1000);
  }

  @Test
  void theCallerDoesOtherWorkWhileTheHelperIsBusy() throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch released = new CountDownLatch(1);
    try (Helper helper = new Helper()) {
      Supplier<Thread> first =
          helper.offer(
              () -> {
                begun.countDown();
                released.await();
                return Thread.currentThread();
              });
      Supplier<Thread> second =
          helper.offer(
              () -> {
                released.countDown();
                return Thread.currentThread();
              });
      begun.await();
      assertThat(first.get()).isNotSameAs(Thread.currentThread());
      assertThat(second.get()).isSameAs(Thread.currentThread());
    }
  }

  @Test
  void aFailureReachesOnlyWhoeverAsksForThatResult() {
    RuntimeException failure = new IllegalArgumentException();
    try (Helper helper = new Helper()) {
      Supplier<String> bad =
          helper.offer(
              () -> {
                throw failure;
              });
      assertThat(helper.offer(() -> "good").get()).isEqualTo("good");
      assertThatThrownBy(bad::get).isSameAs(failure);
    }
  }
}
