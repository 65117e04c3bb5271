package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.sun.management.ThreadMXBean;
import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.RefArray;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryTest extends Contract {
  private final List<WeakReference<Object>> watched = new ArrayList<>();

  @Test
  void endedTransactionsKeepNoValueOrRefAlive() {
    Ref<Object> ref = stm.ref(null);

    stm.atomic(tx -> {
      watch(stm.ref(watch(new Object()))).get(tx);
      watch(stm.longRef(0)).set(tx, 1);
      ref.set(tx, watch(new Object()));
      stm.atomic(inner -> ref.set(inner, watch(new Object())));
      runAndRollBack(inner -> ref.set(inner, watch(new Object())));
      ref.set(tx, null);
    });

    assertCollectedDuringTheNextBlock();
  }

  @Test
  void failedTransactionKeepsNoValueAlive() {
    Ref<Object> ref = stm.ref(null);

    runAndRollBack(tx -> ref.set(tx, watch(new Object())));

    assertCollectedDuringTheNextBlock();
  }

  @Test
  void oneOperationKeepsNoValueOrRefAlive() {
    watch(stm.ref(watch(new Object()))).compareAndSet(watch(new Object()), watch(new Object()));

    assertCollectedDuringTheNextBlock();
  }

  @Test
  void memoryFollowsTheRefsThatAreWrittenAndNotTheWrites() {
    RefArray<Object> refs = stm.refArray(3, "initial");
    stm.atomic(outer -> {
      refs.set(outer, 0, "outer");
      runAndRollBack(middle -> {
        for (int i = 0; i < 30_000; i++) {
          int index = i % 3;
          Block<RuntimeException> write = tx -> refs.set(tx, index, watch(new Object()));
          if (i % 2 == 0) {
            stm.atomic(write);
          } else {
            write.run(middle);
          }
        }
        System.gc();
        assertThat(watched.stream().filter(value -> !value.refersTo(null)).count())
            .isLessThan(5_000);
      });
    });
    assertThat(List.of(refs.get(0), refs.get(1))).containsExactly("outer", "initial");
  }

  @Test
  void deadThreadsAreCollected() {
    LongRef ref = stm.longRef(0);

    Threads.inParallel(
        8,
        worker -> stm.atomic(tx -> {
          synchronized (watched) {
            watch(Thread.currentThread());
          }
          ref.set(tx, worker);
        }));

    Threads.awaitCollection(watched);
    assertNothingIsHeld(ref);
  }

  @Test
  void liveThreadDoesNotKeepAnUnusedStmAlive() {
    watch(engine.builder().build()).longRef(0).set(1);

    Threads.awaitCollection(watched);
  }

  @Test
  void collectionInsideABlockDoesNotDetachTheThreadFromIt() {
    LongRef ref = stm.longRef(0);

    runAndRollBack(tx -> {
      System.gc();
      ref.set(1);
    });

    assertThat(ref.get()).isZero();
  }

  @Test
  void smallTransactionsAllocateNothingOnceWarm() {
    assumeFalse(engine == Engine.CHANGING, "a change allocates");
    LongRef from = stm.longRef(0);
    LongRef to = stm.longRef(0);
    Ref<String> text = stm.ref("text");
    Block<RuntimeException> credit = tx -> to.set(tx, to.get(tx) + 1);
    Block<RuntimeException> transfer = tx -> {
      from.set(tx, from.get(tx) - 1);
      stm.atomic(credit);
    };
    Computation<String, RuntimeException> look = text::get;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    // The best round counts, since a collection or the compiler may disturb any one of them.
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 50 && least > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1_000; i++) {
        stm.atomic(transfer);
        text.set(stm.read(look));
        to.compareAndSet(to.get(), 1_000_000);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(least).as("bytes allocated in a round").isZero();
  }

  private <T> T watch(T object) {
    watched.add(new WeakReference<>(object));
    return object;
  }

  /** The open block keeps the thread's logs alive, so they must really have been emptied. */
  private void assertCollectedDuringTheNextBlock() {
    stm.atomic(tx -> Threads.awaitCollection(watched));
  }
}
