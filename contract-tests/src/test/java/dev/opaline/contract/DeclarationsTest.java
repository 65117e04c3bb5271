package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeclarationsTest extends Contract {
  private LongRef first;
  private LongRef second;

  @BeforeEach
  void createRefs() {
    first = stm.longRef("first", 0);
    second = stm.longRef("second", 0);
  }

  @Test
  void boundsApplyAfreshToEachTransaction() {
    Atomic twice = stm.accessing(Access.of(first, 2).and(second));

    for (int i = 0; i < 3; i++) {
      twice.atomic(tx -> first.set(tx, first.get(tx) + 1));
    }

    assertThat(first.get()).isEqualTo(3);
  }

  @Test
  void undeclaredRefIsRefusedInEveryKindOfUse() {
    Atomic declared = stm.accessing(Access.of(first));

    assertRefused(declared, second::get, "second was not declared");
    assertRefused(declared, tx -> second.set(1), "second was not declared");
    assertRefused(declared, tx -> tx.release(second), "second was not declared");
    assertRefused(
        declared,
        tx -> stm.accessing(Access.of(second)).read(second::get),
        "second was not declared");
  }

  @Test
  void accessBeyondTheBoundIsRefused() {
    assertRefused(stm.accessing(Access.of(first, 1)), first::get, "declared bound of 1");
  }

  @Test
  void useAfterReleaseIsRefusedWithOrWithoutADeclaration() {
    Block<RuntimeException> late = tx -> {
      tx.release(first);
      tx.release(first);
      first.get(tx);
    };

    assertRefused(stm, late, "first was used after its release");
    assertRefused(stm.accessing(Access.of(first)), late, "first was used after its release");
  }

  @Test
  void refDeclaredForReadingCanBeReadOftenButNotWritten() {
    Atomic declared = stm.accessing(Access.reading(second).and(first));
    second.set(4);

    assertRefused(declared, tx -> second.set(tx, 1), "second was written");
    long sum = declared.compute(tx -> second.get(tx) + second.get(tx));

    assertThat(sum).isEqualTo(8);
  }

  @Test
  void refThatIsNamedTwiceGetsBothBounds() {
    Atomic declared = stm.accessing(Access.of(first, 1).and(second).and(first, 2));

    assertRefused(declared, tx -> first.set(first.get() + first.get()), "declared bound of 3");
    stm.accessing(Access.reading(first).and(first, 1)).atomic(tx -> first.set(first.get() + 1));

    assertThat(first.get()).isEqualTo(1);
  }

  @Test
  void arrayIsDeclaredWholeOrByElement() {
    LongArray array = stm.longArray("array", 100);

    stm.accessing(Access.of(array, 1)).atomic(tx -> {
      for (int i = 0; i < array.length(); i++) {
        array.set(tx, i, i);
      }
      tx.release(array);
    });

    assertThat(array.get(99)).isEqualTo(99);
    assertRefused(
        stm.accessing(Access.of(first).and(array.at(7))),
        tx -> array.set(tx, 8, array.get(tx, 7)),
        "array[8] was not declared");
  }

  @Test
  void nestedDeclarationHoldsOnlyWhileItsBlockRuns() {
    Atomic inner = stm.accessing(Access.of(first, 1));

    assertRefused(stm, tx -> inner.read(second::get), "second was not declared");
    stm.atomic(tx -> {
      inner.atomic(t -> first.set(t, 1));
      second.set(tx, first.get(tx));
    });

    assertThat(second.get()).isEqualTo(1);
  }

  @Test
  void lastUseInANestedBlockThatFailsIsUndone() {
    stm.accessing(Access.of(first, 2).and(second)).atomic(tx -> {
      first.set(tx, 1);
      runAndRollBack(inner -> first.set(inner, 2));
      stm.atomic(inner -> second.set(inner, 3));
    });

    assertThat(first.get()).isEqualTo(1);
  }

  @Test
  void declaredTransactionCanSleepOnARefThatItHasReleased() {
    Threads.Task sleeper =
        Threads.start(() -> stm.accessing(Access.of(first, 1).and(second, 1)).atomic(tx -> {
          second.set(tx, 1);
          awaitNonZero(tx, first);
        }));

    sleeper.awaitParked();
    assertThat(second.get()).isZero();
    first.set(1);

    sleeper.join();
    assertThat(second.get()).isEqualTo(1);
  }

  @Test
  void declaredAndUndeclaredTransactionsLoseNoUpdate() {
    Atomic forwards = stm.accessing(Access.of(first, 2).and(second, 2));
    Atomic backwards = stm.accessing(Access.of(second, 2).and(first, 2));

    Threads.inParallel(4, worker -> {
      LongRef one = worker % 2 == 0 ? first : second;
      LongRef other = worker % 2 == 0 ? second : first;
      Atomic atomic = worker == 3 ? stm : worker == 1 ? backwards : forwards;
      for (int i = 0; i < 2_000; i++) {
        atomic.atomic(tx -> {
          one.set(tx, one.get(tx) + 1);
          other.set(tx, other.get(tx) + 1);
        });
      }
    });

    assertThat(new long[] {first.get(), second.get()}).containsOnly(8_000);
  }

  @Test
  void badDeclarationIsRefusedBeforeAnyBlockRuns() {
    LongRef foreign = engine.builder().build().longRef("foreign", 0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Access.of(first, 0))
        .withMessageContaining("at least 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stm.accessing(Access.of(foreign)))
        .withMessageContaining("foreign belongs to another Stm");
  }

  @Test
  void releaseInAReadThatFollowsAWaitEndsWithItsTransaction() {
    LongRef ref = stm.longRef(7);
    Threads.Gate gate = new Threads.Gate();
    Threads.Task holder = Threads.start(() -> stm.atomic(tx -> gate.pass()));
    gate.awaitArrival();

    Threads.Task reader = Threads.start(() -> {
      stm.read(ref::get);
      stm.read(tx -> {
        tx.release(ref);
        return null;
      });
      stm.atomic(tx -> ref.set(tx, 8));
    });
    if (engine.runsOneBlockAtATime()) {
      reader.awaitParked();
    }
    gate.open();

    holder.join();
    reader.join();
  }

  /** Writes the first ref and then runs the block, which must be refused and rolled back. */
  private void assertRefused(Atomic atomic, Block<RuntimeException> block, String phrase) {
    assertThatIllegalStateException()
        .isThrownBy(() -> atomic.atomic(tx -> {
          first.set(tx, 1);
          block.run(tx);
        }))
        .withMessageContaining(phrase);
    assertThat(first.get()).isZero();
    assertNothingIsHeld(first);
  }
}
