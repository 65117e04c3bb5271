package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HooksTest extends Contract {
  private final List<String> log = new ArrayList<>();

  @Test
  void commitRunsItsHooksOnceAndInOrder() {
    stm.atomic(tx -> {
      addHooks(tx, "a");
      stm.atomic(inner -> addHooks(inner, "b"));
      log.add("end of block");
    });
    stm.atomic(tx -> log.add("next block"));

    assertThat(log).containsExactly("end of block", "a committed", "b committed", "next block");
  }

  @Test
  void exceptionRunsTheAbortHooksOfAllTheBlocksThatItLeaves() {
    try {
      stm.atomic(tx -> {
        addHooks(tx, "outer");
        stm.atomic(inner -> {
          addHooks(inner, "inner");
          throw new IllegalStateException();
        });
      });
    } catch (IllegalStateException expected) {
      log.add("caught");
    }

    assertThat(log).containsExactly("outer aborted", "inner aborted", "caught");
  }

  @Test
  void failedNestedBlockLosesOnlyItsOwnHooks() {
    stm.atomic(tx -> {
      addHooks(tx, "before");
      runAndRollBack(inner -> addHooks(inner, "failed"));
      tx.orElse(
          t -> {
            addHooks(t, "retried");
            t.retry();
          },
          t -> {
            addHooks(t, "chosen");
          });
    });

    assertThat(log).containsExactly("before committed", "chosen committed");
  }

  @Test
  void eachAttemptRunsItsOwnHooks() {
    LongRef flag = stm.longRef(0);

    stm.atomic(tx -> {
      addHooks(tx, "attempt with " + flag.get(tx));
      tx.afterAbort(() -> stm.atomic(other -> {
        addHooks(other, "hook");
        flag.set(other, 1);
      }));
      awaitNonZero(tx, flag);
    });

    assertThat(log)
        .containsExactly("attempt with 0 aborted", "hook committed", "attempt with 1 committed");
  }

  @Test
  void hooksRunOutsideTheTransaction() {
    LongRef ref = stm.longRef(0);

    stm.atomic(tx -> {
      ref.set(tx, 1);
      tx.afterCommit(() -> {
        stm.fence();
        Threads.run(() -> ref.set(ref.get() + 1));
        runAndRollBack(other -> addHooks(other, "hook"));
      });
      addHooks(tx, "last");
    });

    assertThat(ref.get()).isEqualTo(2);
    assertThat(log).containsExactly("hook aborted", "last committed");
  }

  @Test
  void busyHookBetweenAttemptsDoesNotDetachTheThreadFromItsTransaction() {
    LongRef flag = stm.longRef(0);
    LongRef written = stm.longRef(0);

    runAndRollBack(tx -> {
      if (flag.get(tx) == 0) {
        tx.afterAbort(() -> {
          for (int i = 1; i <= 20_000; i++) {
            flag.set(i);
            if (i % 5_000 == 0) {
              System.gc();
            }
          }
        });
        tx.retry();
      }
      written.set(1);
    });

    assertThat(written.get()).isZero();
  }

  @Test
  void readOnlyBlockRunsItsHooksToo() {
    stm.read(tx -> {
      addHooks(tx, "reader");
      return null;
    });

    assertThat(log).containsExactly("reader committed");
  }

  @Test
  void hookThatThrowsIsReportedAndChangesNothingElse() {
    LongRef ref = stm.longRef(0);

    Threads.run(() -> {
      Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
        log.add("reported " + failure.getMessage());
        throw new IllegalStateException("The handler fails too");
      });
      stm.atomic(tx -> {
        ref.set(tx, 1);
        tx.afterCommit(() -> {
          throw new AssertionError("bad hook");
        });
        addHooks(tx, "next");
      });
    });

    assertThat(ref.get()).isEqualTo(1);
    assertThat(log).containsExactly("reported bad hook", "next committed");
  }

  @Test
  void abortSignalOfABlockOnAnotherMemoryPassesThroughAHookUnreported() {
    Stm inner = engine.builder().build();
    Threads.run(() -> {
      Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> log.add("reported"));
      log.add(stm.compute(tx -> tx.orElse(
          first -> {
            inner.atomic(other -> other.afterCommit(first::retry));
            return "first";
          },
          second -> "second")));
    });
    assertThat(log).containsExactly("second");
  }

  @Test
  void hooksOfPrivatizeFollowItsFence() {
    stm.privatize(
        tx -> tx.afterCommit(() -> log.add("fences: " + stm.statistics().fences())));

    assertThat(log).containsExactly("fences: 1");
  }

  private void addHooks(Txn tx, String name) {
    tx.afterCommit(() -> log.add(name + " committed"));
    tx.afterAbort(() -> log.add(name + " aborted"));
  }
}
