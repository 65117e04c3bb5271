package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.opaline.Computation;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class IsolationTest extends Contract {
  private static final int ROUNDS = 10_000;

  @Test
  void noUpdateIsLost() {
    LongRef counter = stm.longRef(0);

    Threads.inParallel(4, worker -> {
      for (int round = 0; round < ROUNDS; round++) {
        stm.atomic(tx -> counter.set(tx, counter.get(tx) + 1));
      }
    });

    assertThat(counter.get()).isEqualTo(4 * ROUNDS);
  }

  @Test
  void writesAreInvisibleUntilTheyCommit() {
    assumeParallelBlocks();
    LongRef ref = stm.longRef(0);

    stm.atomic(tx -> {
      ref.set(tx, 1);
      Threads.run(() -> assertThat(ref.get()).isZero());
    });
  }

  @Test
  void overlappingBlocksCannotSkewTheirWrites() {
    assumeParallelBlocks();
    LongArray away = stm.longArray(2);
    CountDownLatch bothHaveRead = new CountDownLatch(2);

    Threads.inParallel(
        2,
        me -> stm.atomic(tx -> {
          boolean otherIsPresent = away.get(tx, 1 - me) == 0;
          bothHaveRead.countDown();
          Threads.await(bothHaveRead);
          if (otherIsPresent) {
            away.set(tx, me, 1);
          }
        }));

    assertThat(away.get(0) + away.get(1)).isEqualTo(1);
  }

  @Test
  void racingCommitsCannotSkewTheirWrites() {
    LongArray away = stm.longArray(2);

    Threads.inParallel(2, me -> {
      for (int round = 0; round < 5 * ROUNDS; round++) {
        long absent = stm.compute(tx -> {
          long count = away.get(tx, 0) + away.get(tx, 1);
          away.set(tx, me, count == 0 ? 1 : 0);
          return count;
        });
        assertThat(absent).isLessThan(2);
      }
    });
  }

  @Test
  void noAttemptEverSeesABrokenInvariant() {
    LongArray accounts = stm.longArray(4);
    Ref<Long> reserve = stm.ref(0L);
    // Counted outside, because an assertion that fails in a doomed attempt is discarded with it.
    AtomicInteger broken = new AtomicInteger();
    Computation<Integer, RuntimeException> audit = tx -> {
      long sum = reserve.get(tx);
      for (int i = 0; i < accounts.length(); i++) {
        sum += accounts.get(tx, i);
      }
      return sum == 0 ? 0 : broken.incrementAndGet();
    };

    Threads.inParallel(4, worker -> {
      Random random = new Random(worker);
      for (int round = 0; round < 3 * ROUNDS; round++) {
        LongRef account = accounts.at(random.nextInt(accounts.length()));
        switch (random.nextInt(3)) {
          case 0 -> stm.read(audit);
          case 1 -> stm.compute(audit);
          default ->
            stm.atomic(tx -> {
              account.set(tx, account.get(tx) + 1);
              reserve.set(tx, reserve.get(tx) - 1);
              audit.run(tx);
            });
        }
      }
    });

    assertThat(broken).hasValue(0);
  }

  @Test
  void blockThatSwallowsEverythingCannotCommitADoomedAttempt() {
    assertDoomedAttemptIsDiscarded((tx, ref) -> catchThrowable(() -> ref.get(tx)));
  }

  @Test
  void blockThatSwallowsANestedConflictCannotCommitEither() {
    assertDoomedAttemptIsDiscarded((tx, ref) -> catchThrowable(() -> stm.read(ref::get)));
  }

  @Test
  void exceptionThatWrapsAConflictDoesNotReachTheCaller() {
    assertDoomedAttemptIsDiscarded((tx, ref) -> {
      try {
        ref.get(tx);
      } catch (Throwable thrown) {
        throw new IllegalStateException(thrown);
      }
    });
  }

  @Test
  void doomedAttemptReadsNothingMore() {
    List<Long> seen = new ArrayList<>();
    LongRef untouched = stm.longRef(7);

    assertDoomedAttemptIsDiscarded((tx, ref) -> {
      catchThrowable(() -> ref.get(tx));
      catchThrowable(() -> seen.add(untouched.get(tx)));
      catchThrowable(() -> seen.add(untouched.get()));
    });

    assertThat(seen).as("the reads of the second attempt alone").containsExactly(7L, 7L);
  }

  private interface Reader {
    void read(Txn tx, LongRef ref);
  }

  /** Changes two refs between a block's reads of them. The block writes nothing to validate. */
  private void assertDoomedAttemptIsDiscarded(Reader secondRead) {
    assumeParallelBlocks();
    LongRef first = stm.longRef(0);
    LongRef second = stm.longRef(0);

    long result = stm.compute(tx -> {
      long seen = first.get(tx);
      if (seen == 0) {
        Threads.run(() -> stm.atomic(rival -> {
          first.set(rival, 1);
          second.set(rival, 1);
        }));
      }
      secondRead.read(tx, second);
      return seen;
    });

    assertThat(result).isEqualTo(1);
  }
}
