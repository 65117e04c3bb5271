package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Block;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ProgressTest extends Contract {
  /** The documented bound: eight attempts that lose, and one that cannot. */
  private static final int MOST_ATTEMPTS = 9;

  private final AtomicInteger attempts = new AtomicInteger();

  @Test
  void longWriterCommitsAgainstThreeThreadsThatHammerOneOfItsRefs() {
    LongArray refs = stm.longArray(10_000);

    whileOthersRepeat(3, tx -> refs.set(tx, 0, refs.get(tx, 0) + 1), () -> {
      for (int round = 0; round < 10; round++) {
        attempts.set(0);
        stm.atomic(tx -> {
          attempts.incrementAndGet();
          for (int i = 0; i < refs.length(); i++) {
            refs.set(tx, i, refs.get(tx, i) + 1);
          }
        });
        assertThat(attempts.get()).isLessThanOrEqualTo(MOST_ATTEMPTS);
      }
    });

    assertThat(refs.get(9_999)).isEqualTo(10);
  }

  @Test
  void longScanCommitsAgainstThreeThreadsThatWriteBothItsEnds() {
    LongArray refs = stm.longArray(10_000);
    Block<RuntimeException> transfer = tx -> {
      refs.set(tx, 0, refs.get(tx, 0) + 1);
      refs.set(tx, 9_999, refs.get(tx, 9_999) - 1);
    };

    whileOthersRepeat(3, transfer, () -> {
      for (int round = 0; round < 10; round++) {
        attempts.set(0);
        long total = stm.read(tx -> {
          attempts.incrementAndGet();
          long sum = 0;
          for (int i = 0; i < refs.length(); i++) {
            sum += refs.get(tx, i);
          }
          return sum;
        });
        assertThat(total).isZero();
        assertThat(attempts.get()).isLessThanOrEqualTo(2);
      }
    });
  }

  @Test
  void transactionThatLosesWheneverItCanWinsAtTheBound() {
    assumeParallelBlocks();
    LongRef ref = stm.longRef(0);
    Threads.Task[] lastRival = new Threads.Task[1];

    stm.atomic(tx -> {
      ref.set(tx, ref.get(tx) + 100);
      lastRival[0] = Threads.start(() -> stm.atomic(rival -> ref.set(rival, ref.get(rival) + 1)));
      if (attempts.incrementAndGet() < MOST_ATTEMPTS) {
        lastRival[0].join();
      } else {
        lastRival[0].awaitParked();
      }
    });

    lastRival[0].join();
    assertThat(attempts).hasValue(MOST_ATTEMPTS);
    assertThat(ref.get()).isEqualTo(100 + MOST_ATTEMPTS);
    assertThat(stm.statistics().escalations()).isEqualTo(2);
  }

  @Test
  void transactionsThatEachReadWhatTheOtherWritesDoNotLivelock() {
    LongArray pair = stm.longArray(2);

    Threads.inParallel(2, self -> {
      for (int round = 0; round < 20_000; round++) {
        int[] tries = {0};
        stm.atomic(tx -> {
          tries[0]++;
          pair.set(tx, self, Math.max(pair.get(tx, 0), pair.get(tx, 1)) + 1);
        });
        assertThat(tries[0]).isLessThanOrEqualTo(MOST_ATTEMPTS);
      }
    });

    assertThat(Math.max(pair.get(0), pair.get(1))).isEqualTo(40_000);
  }

  private record Node(Ref<Node> child) {}

  @Test
  void searchNeverFollowsLinksFromBeforeAndAfterARotation() {
    Node lower = new Node(stm.ref(null));
    Ref<Node> root = stm.ref(new Node(stm.ref(lower)));
    Block<RuntimeException> rotate = tx -> {
      Node parent = root.get(tx);
      Node child = parent.child().get(tx);
      parent.child().set(tx, null);
      child.child().set(tx, parent);
      root.set(tx, child);
    };
    AtomicInteger wrongDepths = new AtomicInteger();

    whileOthersRepeat(3, rotate, () -> {
      for (int search = 0; search < 5_000; search++) {
        stm.read(tx -> {
          int depth = 0;
          for (Node node = root.get(tx);
              node != null && depth < 9;
              node = node.child().get(tx)) {
            depth++;
          }
          return wrongDepths.addAndGet(depth == 2 ? 0 : 1);
        });
      }
    });

    assertThat(wrongDepths).hasValue(0);
  }
}
