package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.Block;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NestingTest extends Contract {
  @Test
  void innerAndOuterBlocksSeeEachOthersWrites() {
    LongRef ref = stm.longRef(0);

    stm.atomic(outer -> {
      ref.set(outer, 1);
      stm.atomic(inner -> ref.set(inner, ref.get(inner) + 10));
      ref.set(outer, ref.get(outer) + 100);
    });

    assertThat(ref.get()).isEqualTo(111);
  }

  @Test
  void innerFailureUndoesOnlyItsOwnWrites() {
    Ref<String> shared = stm.ref("initial");
    LongRef innerOnly = stm.longRef(0);

    stm.atomic(outer -> {
      shared.set(outer, "outer");
      runAndRollBack(inner -> {
        shared.set(inner, "inner");
        shared.set(outer, "inner, through the outer Txn");
        innerOnly.set(inner, 1);
      });
    });

    assertThat(shared.get()).isEqualTo("outer");
    assertThat(innerOnly.get()).isZero();
  }

  @Test
  void outerFailureUndoesInnerBlocksThatSucceeded() {
    LongRef ref = stm.longRef(0);

    runAndRollBack(outer -> stm.atomic(inner -> ref.set(inner, 1)));

    assertThat(ref.get()).isZero();
  }

  @Test
  void failureHalfwayDownADeepNestKeepsTheUpperHalf() {
    LongRef ref = stm.longRef(0);

    nest(
        ref,
        150,
        () -> runAndRollBack(tx -> nest(ref, 150, () -> assertThat(ref.get()).isEqualTo(300))));

    assertThat(ref.get()).isEqualTo(150);
  }

  @Test
  void innerReadSeesOuterWritesAndForbidsWritesOnlyWhileItRuns() {
    LongRef ref = stm.longRef(0);

    stm.atomic(outer -> {
      ref.set(outer, 1);
      long seen = stm.read(ref::get);
      assertThatIllegalStateException()
          .isThrownBy(() -> stm.read(inner -> ref.compareAndSet(1, 9)));
      ref.set(outer, seen + 1);
    });

    assertThat(ref.get()).isEqualTo(2);
  }

  @Test
  void blockInsideAReadIsReadOnlyToo() {
    LongRef ref = stm.longRef(0);

    stm.read(outer -> {
      assertThatIllegalStateException().isThrownBy(() -> stm.atomic(inner -> ref.set(inner, 1)));
      assertThatIllegalStateException().isThrownBy(() -> ref.set(outer, 1));
      return stm.compute(ref::get);
    });

    assertThat(ref.get()).isZero();
  }

  @Test
  void whatAFailedInnerBlockReadMustStillHoldAtCommit() {
    assumeParallelBlocks();
    LongRef source = stm.longRef(1);
    LongRef copy = stm.longRef(0);
    AtomicLong seen = new AtomicLong();

    stm.atomic(outer -> {
      runAndRollBack(inner -> seen.set(source.get(inner)));
      Threads.run(() -> source.compareAndSet(1, 2));
      copy.set(outer, seen.get());
    });

    assertThat(copy.get()).isEqualTo(2);
  }

  @Test
  void randomNestingAgreesWithCopyingTheState() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      LongArray refs = stm.longArray(1 + random.nextInt(40));
      long[] model = new long[refs.length()];

      stm.atomic(tx -> takeRandomSteps(tx, refs, model, random, 5));

      assertThat(IntStream.range(0, model.length).mapToLong(refs::get).toArray())
          .as("seed %d", seed)
          .isEqualTo(model);
    }
  }

  private void takeRandomSteps(Txn tx, LongArray refs, long[] model, Random random, int depth) {
    Block<RuntimeException> nested =
        inner -> takeRandomSteps(inner, refs, model, random, depth - 1);
    for (int steps = random.nextInt(12); steps > 0; steps--) {
      int index = random.nextInt(model.length);
      switch (random.nextInt(depth == 0 ? 4 : 6)) {
        case 0 -> assertThat(refs.get(tx, index)).isEqualTo(model[index]);
        case 4 -> stm.atomic(nested);
        case 5 -> {
          long[] before = model.clone();
          runAndRollBack(nested);
          System.arraycopy(before, 0, model, 0, model.length);
        }
        default -> {
          model[index] = random.nextLong();
          refs.set(tx, index, model[index]);
        }
      }
    }
  }

  private void nest(LongRef ref, int depth, Runnable innermost) {
    if (depth == 0) {
      innermost.run();
      return;
    }
    stm.atomic(tx -> {
      ref.set(tx, ref.get(tx) + 1);
      nest(ref, depth - 1, innermost);
    });
  }
}
