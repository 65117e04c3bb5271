package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Block;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** At this size, anything worse than linear time runs into the suite's time limit. */
class LargeTransactionTest extends Contract {
  private static final int REFS = 1_000_000;

  @Test
  void millionRefsAreWrittenRolledBackAndRead() {
    LongArray array = stm.longArray(REFS);
    LongRef unrelated = stm.longRef(0);
    Block<RuntimeException> incrementAll = tx -> {
      for (int i = 0; i < REFS; i++) {
        array.set(tx, i, array.get(tx, i) + 1);
      }
    };

    stm.atomic(tx -> {
      incrementAll.run(tx);
      runAndRollBack(incrementAll);
      if (engine.runsBlocksInParallel()) {
        // A commit in between makes an optimistic engine validate all the reads.
        Threads.run(() -> unrelated.set(1));
      }
    });

    long ones = stm.read(
        tx -> IntStream.range(0, REFS).filter(i -> array.get(tx, i) == 1).count());
    assertThat(ones).isEqualTo(REFS);
    assertThat(array.compareAndSet(0, 1, 2))
        .as("a small transaction afterwards")
        .isTrue();
  }
}
