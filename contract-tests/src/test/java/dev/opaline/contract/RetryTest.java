package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Access;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetryTest extends Contract {
  @Test
  void sleeperWakesOnEveryKindOfWrite() {
    List<Consumer<LongRef>> writes = List.of(
        ref -> stm.atomic(tx -> ref.set(tx, 1)),
        ref -> ref.set(1),
        ref -> ref.compareAndSet(0, 1),
        ref -> ref.add(1),
        ref -> ref.getAndSet(1),
        ref -> ref.update(n -> n + 1),
        ref -> stm.atomic(tx -> {
          ref.add(tx, 1);
          tx.commitWith(() -> {});
        }),
        ref -> stm.atomic(tx -> stm.atomic(inner -> ref.set(1))),
        ref -> stm.irrevocable().atomic(tx -> ref.set(tx, ref.get(tx) + 1)),
        ref -> stm.accessing(Access.of(ref, 1)).atomic(tx -> ref.set(tx, 1)),
        ref -> stm.privatize(tx -> ref.set(tx, 1)));

    for (Consumer<LongRef> write : writes) {
      LongRef flag = stm.longArray(2).at(1);
      Threads.Task sleeper = startAsleep(tx -> awaitNonZero(tx, flag));
      write.accept(flag);
      sleeper.join();
    }
  }

  @Test
  void checkRetriesUnlessItsConditionHolds() {
    LongRef balance = stm.longRef(20);
    Threads.Task buyer = startAsleep(tx -> {
      tx.check(balance.get(tx) >= 30);
      balance.add(tx, -30);
    });
    balance.add(15);
    buyer.join();
    assertThat(balance.get()).isEqualTo(5);
  }

  @Test
  void checkOnALeakedTxnIsRefusedThoughItHolds() {
    Txn leaked = stm.compute(tx -> tx);
    assertThatIllegalStateException().isThrownBy(() -> leaked.check(true));
  }

  @Test
  void readOnlyBlockCanSleep() {
    Ref<String> mail = stm.ref(null);
    Threads.Task reader = Threads.start(() -> {
      String letter = stm.read(tx -> mail.get(tx) == null ? tx.retry() : mail.get(tx));
      assertThat(letter).isEqualTo("hello");
    });

    reader.awaitParked();
    mail.set("hello");

    reader.join();
  }

  @Test
  void sleeperHasNoEffectHoldsNothingAndIgnoresOtherRefs() {
    LongRef flag = stm.longRef(0);
    LongRef written = stm.longRef(0);
    AtomicInteger attempts = new AtomicInteger();
    Threads.Task sleeper = startAsleep(tx -> {
      attempts.incrementAndGet();
      written.set(tx, 1);
      awaitNonZero(tx, flag);
    });

    assertThat(attempts.getAndSet(0)).isBetween(1, engine.mostAttemptsToFallAsleep());
    assertThat(written.get()).isZero();
    assertNothingIsHeld(written);
    runAndRollBack(tx -> flag.set(tx, 1));
    assertThat(sleeper.awaitParked().thread().getState()).isEqualTo(Thread.State.WAITING);
    flag.set(1);

    sleeper.join();
    assertThat(attempts).hasValue(1);
  }

  @Test
  void oneWriteWakesAllSleepers() {
    LongRef flag = stm.longRef(0);
    List<Threads.Task> sleepers = Stream.generate(() -> startAsleep(tx -> awaitNonZero(tx, flag)))
        .limit(10)
        .toList();

    flag.set(1);

    sleepers.forEach(Threads.Task::join);
  }

  @Test
  void noWakeUpIsLostWhileThreadsTakeTurns() {
    LongRef turn = stm.longRef(0);

    Threads.inParallel(3, player -> {
      for (int round = 0; round < 2_000; round++) {
        stm.atomic(tx -> turn.set(tx, turn.get(tx) % 3 == player ? turn.get(tx) + 1 : tx.retry()));
      }
    });

    assertThat(turn.get()).isEqualTo(6_000);
  }

  @Test
  void writeBetweenTheRetryAndTheSleepIsNotMissed() {
    LongRef flag = stm.longRef(0);

    Threads.run(() -> stm.atomic(tx -> {
      tx.afterAbort(() -> flag.set(1));
      awaitNonZero(tx, flag);
    }));

    assertThat(flag.get()).isEqualTo(1);
  }

  @Test
  void blockThatSwallowsItsRetryStillSleepsAndCommitsNothing() {
    LongRef flag = stm.longRef(0);
    LongRef commits = stm.longRef(0);
    Threads.Task sleeper = startAsleep(tx -> {
      commits.set(tx, commits.get(tx) + 1);
      try {
        awaitNonZero(tx, flag);
      } catch (Throwable swallowed) {
        // The block returns as if all were well.
      }
    });

    assertThat(commits.get()).isZero();
    flag.set(1);

    sleeper.join();
    assertThat(commits.get()).isEqualTo(1);
  }

  @Test
  void interruptEndsTheSleepAndKeepsTheFlag() {
    LongRef flag = stm.longRef(0);
    Threads.Task sleeper = Threads.start(() -> {
      assertThatThrownBy(() -> stm.atomic(tx -> awaitNonZero(tx, flag)))
          .isInstanceOf(TxnInterruptedException.class);
      assertThat(Thread.interrupted()).isTrue();
    });

    sleeper.awaitParked().thread().interrupt();

    sleeper.join();
    assertNothingIsHeld(flag);
  }

  @Test
  void interruptEndsATransactionThatIsAlwaysWokenAtOnce() {
    LongRef noise = stm.longRef(0);

    Threads.run(() -> {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> stm.atomic(tx -> {
            tx.afterAbort(() -> noise.set(noise.get() + 1));
            noise.get(tx);
            tx.retry();
          }))
          .isInstanceOf(TxnInterruptedException.class);
    });
  }

  @Test
  void retryThatNothingCouldWakeIsRefused() {
    LongRef own = stm.longRef(0);

    assertThatIllegalStateException()
        .isThrownBy(() -> stm.read(Txn::retry))
        .withMessageContaining("nothing could ever wake it");
    assertThatIllegalStateException()
        .isThrownBy(() -> stm.atomic(tx -> {
          own.set(tx, 1);
          own.get(tx);
          tx.retry();
        }))
        .withMessageContaining("nothing could ever wake it");
    assertThat(own.get()).isZero();
  }
}
