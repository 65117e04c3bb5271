package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ResultsTest extends Contract {
  @Test
  void computeCommitsAndReturnsItsResult() {
    LongRef ref = stm.longRef(1);

    long before = stm.compute(tx -> {
      long value = ref.get(tx);
      ref.set(tx, value + 1);
      return value;
    });

    assertThat(before).isEqualTo(1);
    assertThat(ref.get()).isEqualTo(2);
  }

  @Test
  void resultMayBeNull() {
    Ref<String> ref = stm.ref(null);

    String computed = stm.compute(ref::get);
    String read = stm.read(ref::get);

    assertThat(computed).isNull();
    assertThat(read).isNull();
  }

  @Test
  void blockWithoutRivalsRunsOnce() {
    LongRef ref = stm.longRef(0);
    AtomicInteger runs = new AtomicInteger();

    stm.atomic(tx -> ref.set(tx, ref.get(tx) + runs.incrementAndGet()));
    stm.read(tx -> ref.get(tx) + runs.incrementAndGet());
    stm.compute(tx -> ref.get(tx) + runs.incrementAndGet());

    assertThat(runs).hasValue(3);
  }

  @Test
  void resultIsThatOfTheAttemptThatCommitted() {
    assumeParallelBlocks();
    LongRef ref = stm.longRef(1);

    long result = stm.compute(tx -> {
      long value = ref.get(tx);
      Threads.run(() -> ref.compareAndSet(1, 10));
      ref.set(tx, value + 1);
      return value;
    });

    assertThat(result).isEqualTo(10);
    assertThat(ref.get()).isEqualTo(11);
  }
}
