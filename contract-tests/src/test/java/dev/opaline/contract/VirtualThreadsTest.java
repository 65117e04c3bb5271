package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.sun.management.ThreadMXBean;
import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.LongRef;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

class VirtualThreadsTest extends Contract {
  /** There are far fewer carriers than sleepers, so all can sleep only if none pins one. */
  @Test
  @EnabledForJreRange(minVersion = 21)
  void hundredThousandSleepAtOnceAndOneWriteWakesThem() throws Exception {
    int sleepers = 100_000;
    LongRef flag = stm.longRef(0);
    ExecutorService threads = virtualThreads();

    for (int i = 0; i < sleepers; i++) {
      threads.execute(() -> stm.atomic(tx -> awaitNonZero(tx, flag)));
    }
    Threads.until("all sleep", () -> stm.statistics().waits() == sleepers);
    flag.set(1);

    threads.shutdown();
    assertThat(threads.awaitTermination(60, TimeUnit.SECONDS)).isTrue();
    assertThat(stm.statistics().commits()).isEqualTo(sleepers + 1);
  }

  /** If each of them spins or yields before it parks, the one whose turn it is hardly runs. */
  @Test
  @EnabledForJreRange(minVersion = 21)
  void crowdThatQueuesForTheSameRefsGetsThrough() throws Exception {
    int crowd = 10_000;
    LongRef counter = stm.longRef(0);
    Atomic declared = stm.accessing(Access.of(counter).and(stm.longArray(2)));
    ExecutorService threads = virtualThreads();

    for (int i = 0; i < crowd; i++) {
      threads.execute(() -> {
        for (int round = 0; round < 5; round++) {
          declared.atomic(tx -> {
            counter.set(tx, counter.get(tx) + 1);
            Thread.yield();
          });
        }
      });
    }

    threads.shutdown();
    assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
    assertThat(counter.get()).isEqualTo(5 * crowd);
  }

  /** What a thread has allocated bounds what it keeps. */
  @Test
  void newThreadAllocatesUnderTwoKilobytesToSleepAndCommit() {
    assumeFalse(engine == Engine.CHANGING, "a change allocates");
    LongRef flag = stm.longRef(0);
    Block<RuntimeException> take = tx -> {
      awaitNonZero(tx, flag);
      flag.set(tx, 0);
    };
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[1];

    // The first thread loads the classes.
    for (int round = 0; round < 2; round++) {
      Threads.Task sleeper = Threads.start(() -> {
        long before = threads.getCurrentThreadAllocatedBytes();
        stm.atomic(take);
        allocated[0] = threads.getCurrentThreadAllocatedBytes() - before;
      });
      sleeper.awaitParked();
      flag.set(1);
      sleeper.join();
    }

    assertThat(allocated[0]).isBetween(1L, 2_000L);
  }

  private static ExecutorService virtualThreads() throws ReflectiveOperationException {
    return (ExecutorService)
        Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
  }
}
