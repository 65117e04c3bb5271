package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Txn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class JointCommitTest extends Contract {
  private final List<String> log = new CopyOnWriteArrayList<>();

  @Test
  void actionRunsAfterTheOutermostBlockAndBeforeTheHooks() {
    stm.atomic(tx -> {
      tx.afterCommit(() -> log.add("hook"));
      stm.atomic(inner -> inner.commitWith(() -> log.add("action")));
      log.add("block");
    });
    stm.snapshot(tx -> {
      tx.commitWith(() -> log.add("reader's action"));
      return null;
    });
    assertThat(log).containsExactly("block", "action", "hook", "reader's action");
  }

  @Test
  void actionsRunOnceEachAndInTheOrderOfTheirCommits() {
    LongRef counter = stm.longRef(0);
    List<Long> outside = Collections.synchronizedList(new ArrayList<>());
    Atomic declared = stm.accessing(Access.of(counter, 2));
    Threads.inParallel(4, worker -> {
      for (int i = 0; i < 500; i++) {
        (worker < 2 ? stm : declared).atomic(tx -> {
          long next = counter.update(tx, n -> n + 1);
          tx.commitWith(() -> outside.add(next));
        });
      }
    });
    assertThat(outside).isEqualTo(LongStream.rangeClosed(1, 2_000).boxed().toList());
  }

  @Test
  void attemptThatLosesAtItsCommitDoesNotRunItsAction() {
    assumeParallelBlocks();
    LongRef source = stm.longRef(0);
    LongRef copy = stm.longRef(0);
    stm.atomic(tx -> {
      long seen = source.get(tx);
      copy.set(tx, seen);
      tx.commitWith(() -> log.add("saw " + seen));
      Threads.run(() -> source.compareAndSet(0, 1));
    });
    assertThat(log).containsExactly("saw 1");
  }

  @Test
  void attemptThatRetriesOrThrowsDoesNotRunItsAction() {
    LongRef flag = stm.longRef(0);
    runAndRollBack(tx -> tx.commitWith(() -> log.add("thrown")));
    Threads.Task sleeper = startAsleep(tx -> {
      long seen = flag.get(tx);
      tx.commitWith(() -> log.add("saw " + seen));
      tx.check(seen > 0);
    });
    flag.set(1);
    sleeper.join();
    assertThat(log).containsExactly("saw 1");
  }

  @Test
  void actionThatThrowsRollsBackAndNobodyEverSeesTheWrites() {
    LongRef ref = stm.longRef(0);
    IOException failure = new IOException();
    Threads.Task[] reader = new Threads.Task[1];
    assertThatThrownBy(() -> stm.atomic(tx -> {
          ref.add(tx, 1);
          tx.afterCommit(() -> log.add("committed"));
          tx.afterAbort(() -> log.add("aborted"));
          tx.commitWith(() -> {
            reader[0] = Threads.start(() -> assertThat(ref.get()).isZero()).awaitParked();
            throw failure;
          });
        }))
        .isSameAs(failure);
    reader[0].join();
    assertThat(log).containsExactly("aborted");
    assertNothingIsHeld(ref);
  }

  @Test
  void actionMayNotUseTheMemory() {
    LongRef ref = stm.longRef(0);
    List<Block<RuntimeException>> misuses = List.of(
        ref::get,
        tx -> ref.get(),
        tx -> ref.set(tx, 2),
        tx -> ref.add(2),
        Txn::retry,
        tx -> tx.afterCommit(() -> {}),
        tx -> stm.atomic(inner -> {}));
    for (Block<RuntimeException> misuse : misuses) {
      assertThatIllegalStateException()
          .isThrownBy(() -> stm.atomic(tx -> {
            ref.set(tx, 1);
            tx.commitWith(() -> misuse.run(tx));
          }))
          .withMessageContaining("action of commitWith");
    }
    assertThat(ref.get()).isZero();
  }

  @Test
  void secondActionIsRefusedUnlessTheFirstWasDroppedWithItsBlock() {
    stm.atomic(tx -> {
      runAndRollBack(inner -> inner.commitWith(() -> log.add("failed")));
      tx.orElse(
          first -> {
            first.commitWith(() -> log.add("retried"));
            first.retry();
          },
          second -> {
            second.commitWith(() -> log.add("kept"));
          });
      assertThatIllegalStateException()
          .isThrownBy(() -> stm.atomic(inner -> inner.commitWith(() -> log.add("second"))))
          .withMessageContaining("commitWith already");
    });
    assertThat(log).containsExactly("kept");
  }

  @Test
  void unrelatedTransactionsDoNotWaitForTheAction() {
    assumeParallelBlocks();
    LongArray refs = stm.longArray(2);
    stm.atomic(tx -> {
      refs.add(tx, 0, 1);
      tx.commitWith(() -> Threads.run(() -> refs.update(1, n -> n + 1)));
    });
    assertThat(List.of(refs.get(0), refs.get(1))).containsOnly(1L);
  }
}
