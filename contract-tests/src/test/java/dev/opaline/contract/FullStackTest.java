package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Begins blocks ever further from the stack's end, so that each step overflows in turn. */
class FullStackTest extends Contract {
  private static final long STACK_BYTES = 256 << 10;
  private static final int MOST_HEADROOM = 120;
  private static final RuntimeException FAILURE = new IllegalStateException();

  private LongRef number;
  private Ref<Long> copy;
  private int framesToUnwind;

  @BeforeEach
  void createRefs() {
    number = stm.longRef(0);
    copy = stm.ref(0L);
  }

  @Test
  void nothingIsHalfWrittenAndTheThreadsNextCallLetsGoOfAll() {
    assertSurvivesOverflows(stm);
  }

  @Test
  void irrevocableBlockIsCleanedUpToo() {
    assertSurvivesOverflows(stm.irrevocable());
  }

  @Test
  void declaredBlockIsCleanedUpToo() {
    assertSurvivesOverflows(stm.accessing(Access.of(number, 2).and(copy, 2)));
  }

  @Test
  void nestedBlockThatCannotBeUndoneIsNeverCommitted() {
    Runnable failNested = () -> {
      try {
        stm.atomic(tx -> {
          number.set(tx, 1);
          throw FAILURE;
        });
      } catch (IllegalStateException expected) {
        // The enclosing block carries on.
      }
    };

    onSmallStack(() -> {
      stm.atomic(tx -> failNested.run());
      for (int headroom = 0; headroom < MOST_HEADROOM; headroom++) {
        framesToUnwind = headroom;
        try {
          stm.atomic(tx -> runNearTheEnd(failNested));
        } catch (StackOverflowError allowed) {
          // The whole transaction has failed instead.
        }
        assertThat(number.get()).isZero();
      }
    });
  }

  private void assertSurvivesOverflows(Atomic atomic) {
    Runnable transaction = () -> atomic.atomic(this::increment);

    onSmallStack(() -> {
      // Loads the classes first: one whose initializer overflows stays unusable.
      transaction.run();
      failAfterIncrement(atomic);
      for (int headroom = 0; headroom < MOST_HEADROOM; headroom++) {
        framesToUnwind = headroom;
        runNearTheEnd(transaction);
        if (headroom % 8 == 0) {
          System.gc();
        }

        assertThat(copy.get()).isEqualTo(number.get());
        assertNothingIsHeld(number);
      }
    });
  }

  private void increment(Txn tx) {
    number.set(tx, number.get(tx) + 1);
    copy.set(tx, copy.get(tx) + 1);
  }

  private void failAfterIncrement(Atomic atomic) {
    try {
      atomic.atomic(tx -> {
        increment(tx);
        throw FAILURE;
      });
    } catch (IllegalStateException expected) {
      // The classes of a rollback are loaded now.
    }
  }

  private void runNearTheEnd(Runnable action) {
    try {
      runNearTheEnd(action);
    } catch (StackOverflowError expected) {
      // Either the stack's end has been found, or the action has run into it.
    }
    if (framesToUnwind-- == 0) {
      action.run();
    }
  }

  private static void onSmallStack(Runnable action) {
    FutureTask<Void> outcome = new FutureTask<>(action, null);
    Thread diver = new Thread(null, outcome, "diver", STACK_BYTES);
    diver.setDaemon(true);
    diver.start();
    new Threads.Task(diver, outcome).join();
  }
}
