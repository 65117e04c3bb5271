package dev.opaline.wait;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PollingTest {
  @Test
  void pausesGrowToTenMillisecondsAndStayThereWhenTheRoundOverflows() {
    assertThat(IntStream.range(0, 100).mapToLong(Polling::pause).toArray())
        .isSorted()
        .startsWith(10_000)
        .endsWith(10_240_000);
    assertThat(Polling.pause(Integer.MIN_VALUE)).isEqualTo(10_240_000);
  }

  @Test
  void boundedWaitEndsByItselfAndParksDespiteAnInterruptWhichItKeeps() {
    AtomicInteger looks = new AtomicInteger();
    Thread.currentThread().interrupt();
    Polling.awaitAtMost(MILLISECONDS.toNanos(20), () -> looks.incrementAndGet() < 0);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(looks.get()).isLessThan(320);
  }

  @Test
  void futureRunsItsCallbacksOffTheThreadThatPolls() {
    AtomicBoolean over = new AtomicBoolean();
    AtomicReference<Thread> poller = new AtomicReference<>();
    CompletableFuture<Thread> callback = new CompletableFuture<>();
    Polling.toFuture(() -> {
          poller.set(Thread.currentThread());
          return over.get();
        })
        .thenRun(() -> callback.complete(Thread.currentThread()));
    over.set(true);
    assertThat(callback.join()).isNotSameAs(poller.get());
  }

  @Test
  void cancelledFutureIsPolledNoMore() {
    AtomicBoolean over = new AtomicBoolean();
    Reference<Object> condition = new WeakReference<>(over);
    Polling.toFuture(over::get).cancel(false);
    over = null;
    for (int round = 0; round < 100 && !condition.refersTo(null); round++) {
      Deadline.nap(Polling.pause(round));
      System.gc();
    }
    assertThat(condition.get()).isNull();
  }
}
