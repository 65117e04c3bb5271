package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Txn;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrElseTest extends Contract {
  @Test
  void secondBranchRunsOnlyIfTheFirstRetries() {
    String first = stm.compute(tx -> tx.orElse(t -> "first", t -> "second"));
    String second = stm.read(tx -> tx.orElse(t -> t.retry(), t -> "second"));

    assertThat(first).isEqualTo("first");
    assertThat(second).isEqualTo("second");
  }

  @Test
  void writesBeforeItStayAndThoseOfTheRetriedBranchGo() {
    LongRef before = stm.longRef(0);
    LongRef inBranch = stm.longRef(0);
    LongRef copy = stm.longRef(0);

    stm.atomic(tx -> {
      before.set(tx, 1);
      tx.orElse(
          t -> {
            before.set(t, 2);
            inBranch.set(t, 2);
            t.retry();
          },
          t -> {
            copy.set(t, 10 * before.get(t) + inBranch.get(t));
          });
    });

    assertThat(new long[] {before.get(), inBranch.get(), copy.get()}).containsExactly(1, 0, 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 25, 49})
  void sleeperWakesOnAWriteToWhatAnyOneBranchRead(int branch) {
    LongArray flags = stm.longArray(50);
    LongRef chosen = stm.longRef(-1);
    Threads.Task sleeper = startAsleep(tx -> chosen.set(tx, firstRaised(tx, flags, 0)));

    flags.set(branch, 1);

    sleeper.join();
    assertThat(chosen.get()).isEqualTo(branch);
  }

  @Test
  void retryOfBothInnerBranchesGoesToTheOuterAlternative() {
    String result =
        stm.compute(tx -> tx.orElse(t -> t.orElse(u -> u.retry(), u -> u.retry()), t -> "outer"));

    assertThat(result).isEqualTo("outer");
  }

  @Test
  void branchThatSwallowsItsRetryHasStillRetried() {
    String result = stm.compute(tx -> tx.orElse(
        t -> {
          try {
            return t.retry();
          } catch (Throwable swallowed) {
            return "first";
          }
        },
        t -> "second"));

    assertThat(result).isEqualTo("second");
  }

  @Test
  void exceptionInTheFirstBranchUndoesItAndSkipsTheSecond() {
    LongRef ref = stm.longRef(0);
    IOException failure = new IOException();

    stm.atomic(tx -> assertThatThrownBy(() -> tx.orElse(
            t -> {
              ref.set(t, 1);
              throw failure;
            },
            t -> {
              ref.set(t, 2);
            }))
        .isSameAs(failure));

    assertThat(ref.get()).isZero();
  }

  @Test
  void whatTheRetriedBranchReadMustStillHoldAtCommit() {
    assumeParallelBlocks();
    LongArray flags = stm.longArray(2);
    LongRef chosen = stm.longRef(-1);
    flags.set(1, 1);

    stm.atomic(tx -> {
      chosen.set(tx, firstRaised(tx, flags, 0));
      Threads.run(() -> flags.compareAndSet(0, 0, 1));
    });

    assertThat(chosen.get()).isZero();
  }

  private static int firstRaised(Txn tx, LongArray flags, int from) {
    if (from == flags.length()) {
      return tx.retry();
    }
    return tx.orElse(
        t -> flags.get(t, from) == 0 ? t.retry() : from, t -> firstRaised(t, flags, from + 1));
  }
}
