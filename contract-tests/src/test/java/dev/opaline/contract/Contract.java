package dev.opaline.contract;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.Block;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.Txn;
import java.util.function.UnaryOperator;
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

  /** Starts a transaction on another thread, and returns when that thread has parked. */
  Threads.Task startAsleep(Block<RuntimeException> block) {
    return Threads.start(() -> stm.atomic(block)).awaitParked();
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
