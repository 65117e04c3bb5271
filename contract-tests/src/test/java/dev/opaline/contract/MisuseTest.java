package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Block;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class MisuseTest extends Contract {
  @Test
  void txnIsRefusedAfterItsBlock() {
    LongRef ref = stm.longRef(0);
    Txn leaked = stm.compute(tx -> tx);

    assertRefused(() -> ref.get(leaked), "after its block ended", "Do not keep a Txn");
    assertRefused(() -> ref.set(leaked, 1), "after its block ended");
  }

  @Test
  void txnIsRefusedInALaterBlock() {
    LongRef ref = stm.longRef(0);
    Txn leaked = stm.compute(tx -> tx);

    assertRefused(() -> stm.atomic(tx -> ref.set(leaked, 1)), "after its block ended");
    assertThat(ref.get()).isZero();
  }

  @Test
  void txnIsRefusedOnAnotherThread() {
    LongRef ref = stm.longRef(0);
    String owner = Thread.currentThread().getName();

    stm.atomic(tx -> Threads.run(() -> assertRefused(
        () -> ref.set(tx, 1), owner, Thread.currentThread().getName(), "a block of its own")));

    assertThat(ref.get()).isZero();
  }

  @Test
  void refOfAnotherStmIsRefusedByName() {
    LongRef number = engine.builder().build().longRef("number", 0);
    Ref<String> text = engine.builder().build().ref("text", "");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> stm.read(number::get))
        .withMessageContainingAll("number belongs to another Stm", "the Stm that runs it");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stm.atomic(tx -> text.set(tx, "x")))
        .withMessageContaining("text belongs to another Stm");
  }

  @Test
  void writeInAReadOnlyBlockIsRefusedByName() {
    LongRef ref = stm.longRef("balance", 0);

    assertRefused(
        () -> stm.read(tx -> {
          ref.set(tx, 1);
          return null;
        }),
        "read-only block wrote to balance",
        "atomic or compute");

    assertNothingIsHeld(ref);
    assertThat(ref.compareAndSet(0, 2)).isTrue();
  }

  @Test
  void everyKindOfFenceIsRefusedInsideABlock() {
    LongRef ref = stm.longRef(0);
    List<Block<RuntimeException>> fences = List.of(
        tx -> stm.fence(),
        tx -> stm.fenceAsync(),
        tx -> stm.privatize(inner -> ref.set(inner, 1)),
        tx -> stm.privatizeAndGet(ref::get));

    for (Block<RuntimeException> fence : fences) {
      stm.atomic(tx -> assertRefused(() -> fence.run(tx), "fence inside a block", "privatize"));
    }

    assertThat(ref.get()).isZero();
  }

  @Test
  void txnOfAReadOnlyBlockIsHeldToTheSameRules() {
    LongRef own = stm.longRef(0);
    LongRef foreign = engine.builder().build().longRef(0);

    Txn leaked = stm.read(tx -> {
      Threads.run(() -> assertRefused(() -> own.get(tx), "another thread"));
      assertThatThrownBy(() -> foreign.get(tx)).hasMessageContaining("another Stm");
      return tx;
    });

    assertRefused(() -> own.get(leaked), "after its block");
    assertRefused(
        () -> stm.read(tx -> {
          tx.release(own);
          return own.get(tx);
        }),
        "after its release");
  }

  @Test
  void nullBlockLeavesNothingHeld() {
    assertThatNullPointerException().isThrownBy(() -> stm.atomic(null));

    assertNothingIsHeld(stm.longRef(0));
  }

  private static void assertRefused(ThrowingCallable misuse, String... phrases) {
    assertThatIllegalStateException().isThrownBy(misuse).withMessageContainingAll(phrases);
  }
}
