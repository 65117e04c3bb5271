package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.DoubleRef;
import dev.opaline.IntRef;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Txn;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdditionsTest extends Contract {
  private final AtomicInteger attempts = new AtomicInteger();

  @Test
  void eachKindOfRefAddsInItsOwnArithmetic() {
    LongRef big = stm.longRef(Long.MAX_VALUE);
    IntRef small = stm.intRef(Integer.MAX_VALUE);
    DoubleRef real = stm.doubleRef(0.5);
    LongArray array = stm.longArray(2);
    stm.atomic(tx -> {
      for (int i = 0; i < 2; i++) {
        big.add(tx, 1);
        small.add(tx, 1);
        real.add(tx, 0.25);
        array.add(tx, 1, -3);
      }
    });
    big.add(1);
    small.add(1);
    real.add(0.25);
    array.add(1, -3);

    assertThat(big.get()).isEqualTo(Long.MIN_VALUE + 2);
    assertThat(small.compareAndSet(Integer.MIN_VALUE + 2, 0)).isTrue();
    assertThat(real.get()).isEqualTo(1.25);
    assertThat(List.of(array.get(0), array.get(1))).containsExactly(0L, -9L);
  }

  @Test
  void blocksThatOnlyAddDoNotConflict() {
    assumeParallelBlocks();
    LongRef total = stm.longRef(0);
    stm.atomic(tx -> {
      total.add(tx, 1);
      Threads.run(() -> total.add(10));
      total.add(tx, 100);
      Threads.run(() -> total.update(n -> 2 * n));
    });
    assertThat(total.get()).isEqualTo(121);
    assertThat(stm.statistics().aborts()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void blockThatAlsoReadsDependsOnTheValue(boolean readsFirst) {
    assumeParallelBlocks();
    LongRef total = stm.longRef(0);
    long seen = stm.compute(tx -> {
      long before = readsFirst ? total.get(tx) : 0;
      total.add(tx, 1);
      long sum = readsFirst ? before + 1 : total.get(tx);
      if (attempts.incrementAndGet() == 1) {
        Threads.run(() -> total.add(10));
      }
      return sum;
    });
    assertThat(List.of(seen, total.get())).containsExactly(11L, 11L);
  }

  @Test
  void noAdditionIsLostOrMadeTwiceAndNoAttemptSeesHalfOfAPair() {
    LongArray refs = stm.longArray(3);
    AtomicInteger broken = new AtomicInteger();
    Threads.inParallel(4, worker -> {
      int first = worker % 2;
      for (int i = 0; i < 2_000; i++) {
        int round = i;
        stm.atomic(tx -> {
          refs.add(tx, first, 1);
          refs.add(tx, 1 - first, 1);
          if (round % 3 == 0) {
            refs.update(tx, 2, n -> n + 1);
          }
          if (round % 5 == 0 && refs.get(tx, 0) != refs.get(tx, 1)) {
            broken.incrementAndGet();
          }
        });
      }
    });
    assertThat(broken).hasValue(0);
    assertThat(List.of(refs.get(0), refs.get(1))).containsOnly(8_000L);
  }

  @Test
  void randomMixWithReadsWritesAndNestingAgreesWithAnArray() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      LongArray refs = stm.longArray(1 + random.nextInt(12));
      long[] model = new long[refs.length()];
      stm.atomic(tx -> takeRandomSteps(tx, refs, model, random, 3));
      stm.atomic(tx -> takeRandomSteps(tx, refs, model, random, 3));
      assertThat(IntStream.range(0, model.length).mapToLong(refs::get).toArray())
          .as("seed %d", seed)
          .isEqualTo(model);
    }
  }

  private void takeRandomSteps(Txn tx, LongArray refs, long[] model, Random random, int depth) {
    Block<RuntimeException> nested = t -> takeRandomSteps(t, refs, model, random, depth - 1);
    for (int steps = random.nextInt(10); steps > 0; steps--) {
      int index = random.nextInt(model.length);
      int amount = random.nextInt(1_000);
      switch (random.nextInt(depth == 0 ? 6 : 8)) {
        case 0 -> assertThat(refs.get(tx, index)).isEqualTo(model[index]);
        case 1 -> stm.read(t -> assertThat(refs.get(t, index)).isEqualTo(model[index]));
        case 2 -> {
          model[index] = amount;
          refs.set(tx, index, amount);
        }
        case 6 -> stm.atomic(nested);
        case 7 -> {
          long[] before = model.clone();
          runAndRollBack(nested);
          System.arraycopy(before, 0, model, 0, model.length);
        }
        default -> {
          model[index] += amount;
          refs.add(tx, index, amount);
        }
      }
    }
  }

  @Test
  void sleeperThatHasAddedAndReadWakesOnAnotherAdditionAndAddsOnce() {
    LongRef permits = stm.longRef(0);
    Threads.Task taker = startAsleep(tx -> {
      permits.add(tx, -2);
      tx.check(permits.get(tx) >= 0);
    });
    permits.add(1);
    permits.add(2);
    taker.join();
    assertThat(permits.get()).isEqualTo(1);
  }

  @Test
  void branchThatRetriesLosesItsAddition() {
    LongRef total = stm.longRef(0);
    stm.atomic(tx -> {
      total.add(tx, 1);
      tx.orElse(
          first -> {
            total.add(first, 10);
            first.check(total.get(first) < 0);
          },
          second -> {
            total.add(second, 100);
          });
    });
    assertThat(total.get()).isEqualTo(101);
  }

  @Test
  void additionIsNoReadToSleepOn() {
    LongRef total = stm.longRef(0);
    assertThatIllegalStateException()
        .isThrownBy(() -> stm.atomic(tx -> {
          total.add(tx, 1);
          tx.retry();
        }))
        .withMessageContaining("nothing could ever wake it");
  }

  @Test
  void additionIsOneWriteToADeclarationAndToAReadOnlyBlock() {
    LongRef total = stm.longRef(0);
    Atomic once = stm.accessing(Access.of(total, 1));
    Threads.inParallel(3, worker -> {
      for (int i = 0; i < 300; i++) {
        once.atomic(tx -> total.add(tx, 1));
      }
    });
    assertThatIllegalStateException()
        .isThrownBy(() -> once.atomic(tx -> {
          total.add(tx, 1);
          total.add(tx, 1);
        }))
        .withMessageContaining("bound of 1");
    assertThatIllegalStateException()
        .isThrownBy(() -> stm.read(tx -> {
          total.add(tx, 1);
          return null;
        }))
        .withMessageContaining("read-only");
    assertThat(total.get()).isEqualTo(900);
  }
}
