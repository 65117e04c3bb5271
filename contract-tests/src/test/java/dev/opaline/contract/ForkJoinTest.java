package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.FencePolicy;
import dev.opaline.LongRef;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A task that ran on a waiting worker would share that thread's transaction. */
class ForkJoinTest extends Contract {
  private final Threads.Gate gate = new Threads.Gate();
  private final ForkJoinPool pool = new ForkJoinPool(1);

  @AfterEach
  void stopPool() {
    pool.shutdownNow();
  }

  @Test
  void workerRunsNoOtherTaskInAFence() throws Exception {
    assertNoTaskRunsDuring(startOpen(stm, gate, tx -> {}), stm::fence);
  }

  @Test
  void workerRunsNoOtherTaskInPrivatizeWhoseCommitHookRuns() throws Exception {
    List<String> hooks = new ArrayList<>();
    assertNoTaskRunsDuring(
        startOpen(stm, gate, tx -> {}),
        () -> stm.privatize(tx -> {
          tx.afterCommit(() -> hooks.add("committed"));
          tx.afterAbort(() -> hooks.add("aborted"));
        }));
    assertThat(hooks).containsExactly("committed");
  }

  @Test
  void workerRunsNoOtherTaskInAGetThatIsFenced() throws Exception {
    stm = engine.builder().fencePolicy(FencePolicy.AFTER_EVERY_TRANSACTION).build();
    LongRef one = stm.longRef(1);
    assertNoTaskRunsDuring(
        startOpen(stm, gate, tx -> {}), () -> assertThat(one.get()).isOne());
  }

  @Test
  void workerRunsNoOtherTaskWhileItWaitsForACommit() throws Exception {
    LongRef ref = stm.longRef(0);
    assertNoTaskRunsDuring(startCommitting(gate, tx -> ref.set(tx, 1)), ref::get);
  }

  @Test
  void workerRunsNoOtherTaskInItsSleep() throws Exception {
    LongRef flag = stm.longRef(0);
    Threads.Task waker = Threads.start(() -> {
      gate.pass();
      flag.set(1);
    });
    assertNoTaskRunsDuring(waker, () -> stm.atomic(tx -> awaitNonZero(tx, flag)));
  }

  /** That pool erases a worker's thread-locals between tasks. */
  @Test
  void workerOfTheCommonPoolStaysInItsBlocksFromTaskToTask() {
    LongRef ref = stm.longRef(0);

    for (int task = 0; task < 6; task++) {
      FutureTask<Void> blocks = new FutureTask<>(() -> {
        for (int i = 0; i < 3_000; i++) {
          stm.irrevocable()
              .atomic(tx -> assertThat(ref.getAndSet(ref.get(tx) + 1)).isEqualTo(ref.get(tx) - 1));
        }
        return null;
      });
      ForkJoinPool.commonPool().execute(blocks);
      new Threads.Task(Thread.currentThread(), blocks).join();
    }

    assertThat(ref.get()).isEqualTo(18_000);
  }

  /** The wait must last until the other thread has been let through {@link #gate}. */
  private void assertNoTaskRunsDuring(Threads.Task other, Runnable wait) throws Exception {
    ThreadLocal<Boolean> waiting = ThreadLocal.withInitial(() -> false);
    AtomicReference<Thread> worker = new AtomicReference<>();
    Future<CompletableFuture<Boolean>> task = pool.submit(() -> {
      // The kind of task that CompletableFuture.get helps with.
      CompletableFuture<Boolean> ranInTheWait = CompletableFuture.supplyAsync(waiting::get, pool);
      worker.set(Thread.currentThread());
      waiting.set(true);
      wait.run();
      waiting.set(false);
      return ranInTheWait;
    });
    Threads.until("the worker parks", () -> worker.get() != null && Threads.isParked(worker.get()));
    assertThat(task).isNotDone();
    gate.open();
    other.join();
    assertThat(task.get().get()).isFalse();
  }
}
