package dev.opaline.contract;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.Txn;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test of a subclass once for each {@link Engine}, on a fresh memory. */
@ParameterizedClass(name = "{0}")
@EnumSource(Engine.class)
abstract class Contract {
  @Parameter
  Engine engine;

  UnaryOperator<StmBuilder> settings = UnaryOperator.identity();

  Stm stm;

  @BeforeEach
  void createMemory() {
    stm = settings.apply(engine.builder()).build();
    Changes.keepAsking();
  }

  @AfterEach
  void stopChanges() {
    Changes.stop();
  }

  void assumeParallelBlocks() {
    assumeTrue(engine.runsBlocksInParallel(), "needs two blocks open at once");
  }

  /** Runs a block and then fails it, so that it must leave no trace. */
  void runAndRollBack(Block<RuntimeException> block) {
    try {
      stm.atomic(tx -> {
        block.run(tx);
        throw new Rollback();
      });
    } catch (Rollback expected) {
      return;
    }
    throw new AssertionError("The block's exception did not reach its caller");
  }

  /** Starts a transaction on another thread, and returns when that is asleep in a retry. */
  Threads.Task startAsleep(Block<RuntimeException> block) {
    return startAsleep(() -> stm.atomic(block));
  }

  /** The count tells a sleep from other parks, as for a change-over. */
  Threads.Task startAsleep(Threads.Action action) {
    long waits = stm.statistics().waits();
    Threads.Task task = Threads.start(action);
    Threads.until("it sleeps", () -> task.outcome().isDone() || stm.statistics().waits() > waits);
    return task.awaitParked();
  }

  /** Starts a transaction on another thread, which runs a block and then stops at a gate. */
  static Threads.Task startOpen(Atomic atomic, Threads.Gate gate, Block<RuntimeException> block) {
    Threads.Task task = Threads.start(() -> atomic.atomic(tx -> {
      block.run(tx);
      gate.pass();
    }));
    gate.awaitArrival();
    return task;
  }

  /** Starts a transaction on another thread, which stops at a gate in the middle of its commit. */
  Threads.Task startCommitting(Threads.Gate gate, Block<RuntimeException> block) {
    Threads.Task task = Threads.start(() -> stm.atomic(tx -> {
      block.run(tx);
      tx.commitWith(gate::pass);
    }));
    gate.awaitArrival();
    return task;
  }

  /** Runs an action while other threads, which have all got going, repeat a block. */
  void whileOthersRepeat(int threads, Block<RuntimeException> block, Threads.Action action) {
    AtomicBoolean done = new AtomicBoolean();
    List<Threads.Task> rivals = Stream.generate(() -> Threads.start(() -> {
          while (!done.get()) {
            stm.atomic(block);
          }
        }))
        .limit(threads)
        .toList();
    try {
      Threads.until("the rivals are under way", () -> stm.statistics().commits() > 100);
      Threads.run(action);
    } finally {
      done.set(true);
    }
    rivals.forEach(Threads.Task::join);
  }

  static void awaitNonZero(Txn tx, LongRef ref) {
    if (ref.get(tx) == 0) {
      tx.retry();
    }
  }

  /** Fails unless another thread can write the ref and get through a fence. */
  void assertNothingIsHeld(LongRef ref) {
    Threads.run(() -> {
      stm.atomic(tx -> ref.set(tx, ref.get(tx)));
      stm.fence();
    });
  }

  private static final class Rollback extends Exception {
    private static final long serialVersionUID = 1;
  }
}
