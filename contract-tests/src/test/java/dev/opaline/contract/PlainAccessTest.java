package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.DoubleRef;
import dev.opaline.IntRef;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.RefArray;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlainAccessTest extends Contract {
  @Test
  void plainAndTransactionalAccessesShareOneValue() {
    Ref<String> text = stm.ref("");
    LongRef wide = stm.longRef(0);
    IntRef narrow = stm.intRef(0);
    DoubleRef real = stm.doubleRef(0);
    text.setPlain("a");
    wide.setPlain(1);
    narrow.setPlain(-2);
    real.setPlain(0.5);

    stm.atomic(tx -> {
      text.set(tx, text.get(tx) + "b");
      wide.set(tx, 2 * wide.get(tx));
      narrow.set(tx, 2 * narrow.get(tx));
      real.set(tx, 2 * real.get(tx));
    });

    assertThat(
            List.<Object>of(text.getPlain(), wide.getPlain(), narrow.getPlain(), real.getPlain()))
        .containsExactly("ab", 2L, -4, 1.0);
  }

  @Test
  void arraysHavePlainAccessToo() {
    LongArray numbers = stm.longArray(2);
    RefArray<String> words = stm.refArray(2, null);
    numbers.setPlain(0, 7);
    words.setPlain(0, "seven");

    stm.atomic(tx -> {
      numbers.set(tx, 1, numbers.get(tx, 0));
      words.set(tx, 1, words.get(tx, 0));
    });

    assertThat(numbers.getPlain(1)).isEqualTo(7);
    assertThat(words.getPlain(1)).isEqualTo("seven");
  }

  @Test
  void publishingNeedsNoFence() {
    LongArray data = stm.longArray(5_000);
    IntRef published = stm.intRef(0);

    Threads.Task writer = Threads.start(() -> {
      for (int i = 0; i < data.length(); i++) {
        data.setPlain(i, i + 1);
        published.set(i + 1);
      }
    });
    Threads.until(
        "all is published",
        () -> stm.read(tx -> {
          int count = published.get(tx);
          if (count > 0) {
            assertThat(data.get(tx, count - 1)).isEqualTo(count);
          }
          return count == data.length();
        }));
    writer.join();
  }
}
