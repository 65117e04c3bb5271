package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.DoubleRef;
import dev.opaline.IntRef;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.RefArray;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

class UpdatesTest extends Contract {
  @Test
  void updateGivesTheNewValueAndGetAndSetTheOldOnEveryKindOfRef() {
    Ref<String> text = stm.ref("a");
    LongRef big = stm.longRef(1);
    IntRef small = stm.intRef(1);
    DoubleRef real = stm.doubleRef(1);
    LongArray numbers = stm.longArray(2);
    RefArray<String> texts = stm.refArray(2, "a");

    List<Object> inBlock = stm.compute(tx -> List.of(
        text.update(tx, s -> s + "b") + text.getAndSet(tx, "c"),
        big.update(tx, n -> n + 1) * big.getAndSet(tx, 5),
        small.update(tx, n -> n + 1) * small.getAndSet(tx, 5),
        real.update(tx, n -> n + 1) * real.getAndSet(tx, 5),
        numbers.update(tx, 1, n -> n + 2) * numbers.getAndSet(tx, 1, 5),
        texts.update(tx, 1, s -> s + "b") + texts.getAndSet(tx, 1, "c")));
    List<Object> alone = List.of(
        text.getAndSet("d") + text.update(s -> s + "e"),
        big.getAndSet(6) * big.update(n -> n + 1),
        small.getAndSet(6) * small.update(n -> n + 1),
        real.getAndSet(6) * real.update(n -> n + 1),
        numbers.getAndSet(1, 6) * numbers.update(1, n -> n + 1),
        texts.getAndSet(1, "d") + texts.update(1, s -> s + "e"));

    assertThat(inBlock).containsExactly("abab", 4L, 4, 4.0, 4L, "abab");
    assertThat(alone).containsExactly("cde", 35L, 35, 35.0, 35L, "cde");
  }

  @Test
  void noUpdateIsLostAndEachOldValueGoesToOneCaller() {
    LongRef counter = stm.longRef(0);
    LongRef slot = stm.longRef(0);
    LongAdder taken = new LongAdder();
    Threads.inParallel(3, worker -> {
      for (int i = 0; i < 1_000; i++) {
        taken.add(slot.getAndSet(counter.update(n -> n + 1)));
      }
    });
    assertThat(counter.get()).isEqualTo(3_000);
    assertThat(taken.sum() + slot.get()).isEqualTo(3_000 * 3_001 / 2);
  }

  @Test
  void callsWithNoTxnJoinTheBlockAroundThem() {
    LongRef ref = stm.longRef(1);
    runAndRollBack(tx -> {
      ref.add(1);
      assertThat(ref.update(n -> 10 * n)).isEqualTo(20);
      assertThat(ref.getAndSet(0)).isEqualTo(20);
    });
    assertThat(ref.get()).isEqualTo(1);
  }

  @Test
  void functionThatUsesOtherRefsAndThrowsLeavesNoTrace() {
    LongRef ref = stm.longRef(1);
    LongRef other = stm.longRef(0);
    assertThatThrownBy(() -> ref.update(n -> n / other.getAndSet(5)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(List.of(ref.get(), other.get())).containsExactly(1L, 0L);
  }

  @Test
  void toStringWaitsForNobodyAndReadsNothing() {
    LongRef ref = stm.longRef("seats", 7);
    Threads.Gate gate = new Threads.Gate();
    Threads.Task holder = startCommitting(gate, tx -> ref.set(tx, 7));
    assertThat(ref).hasToString("seats=7");
    gate.open();
    holder.join();

    assertThatIllegalStateException()
        .isThrownBy(() -> stm.atomic(tx -> tx.check(ref.toString().isEmpty())))
        .withMessageContaining("nothing could ever wake it");
  }
}
