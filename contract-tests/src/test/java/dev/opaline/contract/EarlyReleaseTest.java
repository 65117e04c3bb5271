package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.AbortCause;
import dev.opaline.Access;
import dev.opaline.Block;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.sva.Sva;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What SVA promises beyond the contract. */
class EarlyReleaseTest {
  private final Stm stm = Sva.create();
  private final LongRef x = stm.longRef("x", 0);
  private final LongRef y = stm.longRef("y", 0);
  private final Threads.Gate firstMayEnd = new Threads.Gate();
  private final CopyOnWriteArrayList<Long> seen = new CopyOnWriteArrayList<>();

  @Test
  void refPassesOnAtItsBoundButCommitsKeepTicketOrder() {
    Threads.Task first = startReleasingOne(Ending.COMMIT);

    Threads.Task second = start(Access.of(x), tx -> seen.add(x.get(tx))).awaitParked();
    assertThat(seen).containsExactly(1L);
    assertThat(stm.statistics().commits()).isZero();

    finish(first, second);
    assertThat(seen).containsExactly(1L);
  }

  @Test
  void refPassesOnAtReleaseAndOtherwiseAtTheEnd() {
    Threads.Task first = startAndHold(Access.of(x).and(y), Ending.COMMIT, tx -> {
      x.set(tx, 1);
      y.set(tx, 2);
      tx.release(x);
    });

    Threads.Task second = start(Access.of(x).and(y), tx -> {
      seen.add(x.get(tx));
      seen.add(y.get(tx));
    });
    second.awaitParked();
    assertThat(seen).containsExactly(1L);

    finish(first, second);
    assertThat(seen).containsExactly(1L, 2L);
  }

  @Test
  void refDeclaredForReadingPassesOnOnceCopied() {
    Threads.Task first = start(Access.reading(x), tx -> {
      seen.add(x.get(tx));
      firstMayEnd.pass();
      seen.add(x.get(tx));
    });
    firstMayEnd.awaitArrival();

    Threads.Task second = start(Access.of(x, 2), tx -> {
      x.set(tx, 7);
      seen.add(x.get(tx));
    });

    finish(first, second.awaitParked());
    assertThat(seen).containsExactly(0L, 7L, 0L);
  }

  @Test
  void nestedBlockPassesNothingOnUntilItHasSucceeded() {
    Threads.Gate inNestedBlock = new Threads.Gate();
    Threads.Task first = start(Access.of(x, 1), tx -> {
      stm.atomic(inner -> {
        x.set(inner, 1);
        inNestedBlock.pass();
      });
      firstMayEnd.pass();
    });
    inNestedBlock.awaitArrival();

    Threads.Task second = start(Access.of(x), tx -> seen.add(x.get(tx))).awaitParked();
    assertThat(seen).isEmpty();
    inNestedBlock.open();
    Threads.until("the ref passes on", () -> !seen.isEmpty());

    finish(first, second);
  }

  @Test
  void transactionsOnOtherRefsDoNotWait() {
    Threads.Task first = startAndHold(Access.of(x), Ending.COMMIT, tx -> x.set(tx, 1));

    start(Access.of(y), tx -> y.set(tx, 1)).join();
    Threads.run(() -> y.compareAndSet(1, 2));

    finish(first);
    assertThat(y.get()).isEqualTo(2);
  }

  @Test
  void undeclaredTransactionRunsAloneAndAFenceWaitsForADeclaredOne() {
    Threads.Task first = startReleasingOne(Ending.COMMIT);

    Threads.Task fence = Threads.start(stm::fence).awaitParked();
    Threads.Task alone =
        Threads.start(() -> stm.atomic(tx -> seen.add(y.get(tx)))).awaitParked();
    assertThat(seen).isEmpty();

    finish(first, fence, alone);
  }

  @Test
  void rollbackUndoesAndRerunsAllWhoBuiltOnTheReleasedValue() {
    Threads.Task first = startReleasingOne(Ending.THROW);
    Threads.Task second =
        start(Access.of(x, 1).and(y, 1), tx -> y.set(tx, x.get(tx) + 10)).awaitParked();
    Threads.Task third = start(Access.of(y), tx -> seen.add(y.get(tx)));
    Threads.until("the third has read", () -> !seen.isEmpty());

    finish(first, second, third);

    assertThat(seen).hasSize(2).startsWith(11L).last().isIn(0L, 10L);
    assertThat(new long[] {x.get(), y.get()}).containsExactly(0, 10);
    assertThat(stm.statistics().aborts(AbortCause.CASCADE)).isEqualTo(2);
  }

  @Test
  void hotSpotsNameTheTransactionWhoseRollbackCascaded() {
    Threads.Task first = Threads.start(() -> assertThatThrownBy(
            () -> stm.named("refund").accessing(Access.of(x, 1)).atomic(tx -> {
              x.set(tx, 1);
              firstMayEnd.pass();
              Ending.THROW.act();
            }))
        .isInstanceOf(PlannedFailure.class));
    firstMayEnd.awaitArrival();
    Threads.Task second =
        Threads.start(() -> stm.named("audit").accessing(Access.of(x)).read(x::get));

    finish(first, second.awaitParked());

    assertThat(stm.statistics().hotSpots())
        .singleElement()
        .hasToString("x: 1 conflict; audit lost to refund (1)");
  }

  @Test
  void transactionsGetTheirTurnsInALineThatNeverClears() {
    Threads.Task first = startReleasingOne(Ending.COMMIT);
    Block<RuntimeException> increment = tx -> seen.add(x.update(tx, n -> n + 1));
    List<Threads.Task> crowd = Stream.generate(
            () -> start(Access.of(x, 2), increment).awaitParked())
        .limit(5)
        .toList();

    Threads.until("all have had the ref", () -> seen.size() == crowd.size());

    finish(first);
    crowd.forEach(Threads.Task::join);
    assertThat(seen).containsExactlyInAnyOrder(2L, 3L, 4L, 5L, 6L);
  }

  @Test
  void doomSticksAlthoughALaterTransactionWritesTheSameValue() {
    Threads.Gate secondMayEnd = new Threads.Gate();
    Threads.Task first = startReleasingOne(Ending.THROW);
    Threads.Task second = start(Access.of(x, 1), tx -> {
      seen.add(x.get(tx));
      secondMayEnd.pass();
    });
    secondMayEnd.awaitArrival();

    finish(first);
    start(Access.of(x), tx -> x.set(tx, 1)).join();
    secondMayEnd.open();

    second.join();
    assertThat(seen).containsExactly(1L, 1L);
  }

  @Test
  void transactionThatHasSeenNothingIsSpared() {
    AtomicInteger runs = new AtomicInteger();
    Threads.Task first = startAndHold(Access.of(x, 1).and(y), Ending.THROW, tx -> x.set(tx, 1));
    Threads.Task second = start(Access.of(y).and(x), tx -> {
      runs.incrementAndGet();
      seen.add(y.get(tx) + x.get(tx));
    });

    finish(first, second.awaitParked());

    assertThat(seen).containsExactly(0L);
    assertThat(runs).hasValue(1);
  }

  @Test
  void exceptionCausedByAValueThatIsTakenBackNeverGetsOut() {
    Threads.Task first = startReleasingOne(Ending.THROW);
    Threads.Task second = start(Access.of(x), tx -> {
      seen.add(x.get(tx));
      assertThat(x.get(tx)).isZero();
    });

    finish(first, second.awaitParked());

    assertThat(seen).containsExactly(1L, 0L);
  }

  @Test
  void retryCausedByAValueThatIsTakenBackDoesNotSleep() {
    Threads.Task first = startReleasingOne(Ending.THROW);
    Threads.Task second = start(Access.of(x), tx -> seen.add(x.get(tx) == 0 ? 0L : tx.retry()));

    finish(first, second.awaitParked());

    assertThat(seen).containsExactly(0L);
  }

  @Test
  void irrevocableTransactionSeesOnlyCommittedValues() {
    Threads.Task first = startReleasingOne(Ending.THROW);
    Threads.Task second = Threads.start(
        () -> stm.irrevocable().accessing(Access.of(x)).atomic(tx -> seen.add(x.get(tx))));

    finish(first, second.awaitParked());

    assertThat(seen).containsExactly(0L);
  }

  @Test
  void timeoutOrInterruptInTheMiddleOfALineLeavesItWhole() {
    Threads.Task first = startReleasingOne(Ending.COMMIT);
    Block<RuntimeException> addTen = tx -> x.set(tx, x.get(tx) + 10);
    Threads.Task interrupted = Threads.start(() -> assertThatThrownBy(
            () -> stm.accessing(Access.of(x, 2)).atomic(addTen))
        .isInstanceOf(TxnInterruptedException.class));
    interrupted.awaitParked();
    Threads.Task last = start(Access.of(x, 2), addTen).awaitParked();

    interrupted.thread().interrupt();
    interrupted.join();
    assertThatThrownBy(() ->
            stm.withTimeout(Duration.ofMillis(10)).accessing(Access.of(x, 2)).atomic(addTen))
        .isInstanceOf(TxnTimeoutException.class);

    finish(first, last);
    assertThat(x.get()).isEqualTo(11);
  }

  @Test
  void withoutRollbacksEveryBlockRunsOnce() {
    assertThat(contendedAttempts(0)).isEqualTo(4 * 5_000);
  }

  @Test
  void withRollbacksNoAttemptSeesMoneyInFlight() {
    contendedAttempts(20);

    assertThat(stm.statistics().aborts(AbortCause.EXCEPTION)).isPositive();
  }

  @Test
  void nestedBlockThatIsInterruptedInAReleaseLosesItsWrites() {
    Threads.Task first = startAndHold(Access.of(x), Ending.COMMIT, tx -> x.set(tx, 1));
    Threads.Task second = start(Access.of(x).and(y), tx -> {
      assertThatThrownBy(() -> stm.atomic(inner -> {
            y.set(inner, 1);
            inner.release(x);
          }))
          .isInstanceOf(TxnInterruptedException.class);
      Thread.interrupted();
      seen.add(y.get(tx));
    });

    second.awaitParked().thread().interrupt();
    Threads.until("the nested block has failed", () -> !seen.isEmpty());

    finish(first, second);
    assertThat(seen).containsExactly(0L);
  }

  private int contendedAttempts(int percentThatFail) {
    LongArray accounts = stm.longArray(3);
    AtomicInteger attempts = new AtomicInteger();
    Threads.inParallel(4, worker -> {
      Random random = new Random(worker);
      for (int i = 0; i < 5_000; i++) {
        LongRef from = accounts.at(random.nextInt(3));
        LongRef to = accounts.at(random.nextInt(3));
        Ending ending = random.nextInt(100) < percentThatFail ? Ending.THROW : Ending.COMMIT;
        Block<RuntimeException> transfer = tx -> {
          attempts.incrementAndGet();
          from.set(tx, from.get(tx) - 1);
          to.set(tx, to.get(tx) + 1);
          ending.act();
        };
        if (worker > 0) {
          runCatchingFailure(Access.of(from, 2).and(to, 2), transfer);
        } else {
          stm.accessing(Access.reading(accounts)).atomic(tx -> {
            attempts.incrementAndGet();
            seen.addIfAbsent(accounts.get(tx, 0) + accounts.get(tx, 1) + accounts.get(tx, 2));
          });
        }
      }
    });
    assertThat(seen).containsExactly(0L);
    return attempts.get();
  }

  private Threads.Task startReleasingOne(Ending ending) {
    return startAndHold(Access.of(x, 1), ending, tx -> x.set(tx, 1));
  }

  /** Starts a transaction, and returns once it has run the block and waits before its ending. */
  private Threads.Task startAndHold(Access access, Ending ending, Block<RuntimeException> block) {
    Threads.Task task = start(access, tx -> {
      block.run(tx);
      firstMayEnd.pass();
      ending.act();
    });
    firstMayEnd.awaitArrival();
    return task;
  }

  private Threads.Task start(Access access, Block<RuntimeException> block) {
    return Threads.start(() -> runCatchingFailure(access, block));
  }

  private void runCatchingFailure(Access access, Block<RuntimeException> block) {
    try {
      stm.accessing(access).atomic(block);
    } catch (PlannedFailure expected) {
      // Its rollback is what the test is about.
    }
  }

  private void finish(Threads.Task... tasks) {
    firstMayEnd.open();
    List.of(tasks).forEach(Threads.Task::join);
  }

  private enum Ending {
    COMMIT,
    THROW;

    void act() {
      if (this == THROW) {
        throw new PlannedFailure();
      }
    }
  }

  private static final class PlannedFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
