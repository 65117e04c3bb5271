package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.opaline.Block;
import dev.opaline.LongRef;
import dev.opaline.Txn;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ExceptionsTest extends Contract {
  @Test
  void uncheckedExceptionRollsBackAndReachesTheCaller() {
    RuntimeException failure = new IllegalStateException();
    assertRollsBack(failure, tx -> {
      throw failure;
    });
  }

  @Test
  void checkedExceptionRollsBackAndReachesTheCaller() {
    IOException failure = new IOException();
    assertRollsBack(failure, tx -> {
      throw failure;
    });
  }

  @Test
  void errorRollsBackAndReachesTheCaller() {
    Error failure = new OutOfMemoryError();
    assertRollsBack(failure, tx -> {
      throw failure;
    });
  }

  @Test
  void checkedExceptionKeepsItsStaticTypeThroughARead() {
    LongRef ref = stm.longRef(7);
    String message;
    try {
      message = stm.read(tx -> {
        throw new IOException("saw " + ref.get(tx));
      });
    } catch (IOException e) {
      message = e.getMessage();
    }

    assertThat(message).isEqualTo("saw 7");
    assertNothingIsHeld(ref);
  }

  @Test
  void stackOverflowInsideABlockRollsBack() {
    LongRef ref = stm.longRef(0);

    assertThatThrownBy(() -> stm.atomic(tx -> incrementForEver(tx, ref)))
        .isInstanceOf(StackOverflowError.class);

    assertNothingIsHeld(ref);
    assertThat(ref.get()).isZero();
  }

  @Test
  void stackOverflowThroughNestedBlocksUndoesOnlyThose() {
    LongRef ref = stm.longRef(0);

    stm.atomic(tx -> {
      ref.set(tx, 1);
      assertThatThrownBy(() -> nestForEver(ref)).isInstanceOf(StackOverflowError.class);
    });

    assertNothingIsHeld(ref);
    assertThat(ref.get()).isEqualTo(1);
  }

  private void assertRollsBack(Throwable failure, Block<?> failing) {
    LongRef ref = stm.longRef(0);
    AtomicInteger runs = new AtomicInteger();

    Throwable thrown = catchThrowable(() -> stm.atomic(tx -> {
      ref.set(tx, runs.incrementAndGet());
      failing.run(tx);
    }));

    assertThat(thrown).isSameAs(failure).hasNoCause().hasNoSuppressedExceptions();
    assertThat(runs).hasValue(1);
    assertNothingIsHeld(ref);
    assertThat(ref.get()).isZero();
  }

  private static void incrementForEver(Txn tx, LongRef ref) {
    ref.set(tx, ref.get(tx) + 1);
    incrementForEver(tx, ref);
  }

  private void nestForEver(LongRef ref) {
    stm.atomic(tx -> {
      ref.set(tx, ref.get(tx) + 1);
      nestForEver(ref);
    });
  }
}
