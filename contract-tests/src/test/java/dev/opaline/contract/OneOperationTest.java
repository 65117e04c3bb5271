package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.DoubleRef;
import dev.opaline.IntRef;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OneOperationTest extends Contract {
  @Test
  void compareAndSetWritesOnlyOverTheExpectedValue() {
    LongRef wide = stm.longRef(0);
    IntRef narrow = stm.intRef(0);
    wide.set(-1);
    narrow.set(-1);

    assertThat(wide.compareAndSet(0, 5)).isFalse();
    assertThat(narrow.compareAndSet(0, 5)).isFalse();
    assertThat(wide.compareAndSet(-1, 6)).isTrue();
    assertThat(narrow.compareAndSet(-1, 6)).isTrue();
    assertThat(wide.get()).isEqualTo(6);
    assertThat(narrow.get()).isEqualTo(6);
  }

  @Test
  void objectsAreComparedByIdentity() {
    List<String> original = new ArrayList<>();
    Ref<List<String>> ref = stm.ref(null);

    assertThat(ref.compareAndSet(null, original)).isTrue();
    assertThat(ref.compareAndSet(new ArrayList<>(), null)).isFalse();
    assertThat(ref.get()).isSameAs(original);
  }

  @Test
  void doublesAreComparedByBits() {
    DoubleRef ref = stm.doubleRef(1);
    ref.set(Double.NaN);

    assertThat(ref.compareAndSet(Double.NaN, 0.0)).isTrue();
    assertThat(ref.compareAndSet(-0.0, 1)).isFalse();
  }

  @Test
  void operationsInsideABlockShareItsWrites() {
    LongRef ref = stm.longRef(0);

    stm.atomic(tx -> {
      ref.set(tx, 1);
      assertThat(ref.get()).isEqualTo(1);
      assertThat(ref.compareAndSet(1, 2)).isTrue();
      ref.set(ref.get(tx) + 1);
    });

    assertThat(ref.get()).isEqualTo(3);
  }

  @Test
  void operationsInsideABlockRollBackWithIt() {
    LongRef number = stm.longRef(0);
    Ref<String> text = stm.ref("old");

    runAndRollBack(tx -> {
      number.set(1);
      text.compareAndSet("old", "new");
    });

    assertThat(number.get()).isZero();
    assertThat(text.get()).isEqualTo("old");
  }

  @Test
  void contendedCompareAndSetLosesNoUpdate() {
    LongRef counter = stm.longRef(0);

    Threads.inParallel(3, worker -> {
      int done = 0;
      while (done < 5_000) {
        long seen = counter.get();
        done += counter.compareAndSet(seen, seen + 1) ? 1 : 0;
      }
    });

    assertThat(counter.get()).isEqualTo(15_000);
  }
}
