package dev.opaline.recorder;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Access;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.sva.Sva;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checked runs with early release. */
class SvaTest {
  private static final int ACCOUNTS = 4;
  private static final int THREADS = 4;
  private static final Exception DECLINED = new Exception("declined");

  @Test
  void millionTransfersOfWhichAFifthThrowAfterReleasingLoseNothing() throws IOException {
    try (Recorder recorder = Recorder.builder().start()) {
      Stm stm = Sva.builder().observer(recorder).build();
      LongArray accounts = stm.longArray("account", ACCOUNTS);
      AtomicLongArray expected = new AtomicLongArray(ACCOUNTS);

      Threads.inParallel(THREADS, worker -> {
        Random random = new Random(worker);
        for (int i = 0; i < 1_000_000 / THREADS; i++) {
          int from = random.nextInt(ACCOUNTS);
          int to = random.nextInt(ACCOUNTS);
          if (transfer(stm, accounts.at(from), accounts.at(to), i % 5 == 0)) {
            expected.decrementAndGet(from);
            expected.incrementAndGet(to);
          }
        }
      });

      Report report = recorder.finish();
      Verdict verdict = report.verdict().orElseThrow();
      assertThat(verdict.outcome()).as(verdict.explanation()).isEqualTo(HOLDS);
      assertThat(verdict.condition()).isEqualTo(Condition.LAST_USE_OPACITY);
      assertThat(report.commits()).isEqualTo(800_000);
      assertThat(report.aborts()).isEqualTo(stm.statistics().aborts());
      for (int account = 0; account < ACCOUNTS; account++) {
        assertThat(accounts.get(account)).isEqualTo(expected.get(account));
      }
    }
  }

  @Test
  void useOfAReleasedRefIsLastUseOpaqueAndFinalStateOpaqueButNotOpaque() throws IOException {
    try (Recorder recorder = Recorder.builder().keepHistory(true).start()) {
      Stm stm = Sva.builder().observer(recorder).build();
      LongRef x = stm.longRef("x", 0);
      CompletableFuture<Void> released = new CompletableFuture<>();
      CompletableFuture<Long> seen = new CompletableFuture<>();

      Threads.inParallel(2, worker -> {
        if (worker == 0) {
          stm.accessing(Access.of(x, 1)).atomic(tx -> {
            x.set(tx, 1);
            released.complete(null);
            seen.join();
          });
        } else {
          released.join();
          stm.accessing(Access.of(x)).atomic(tx -> seen.complete(x.get(tx)));
        }
      });

      History history = recorder.finish().history().orElseThrow();
      assertThat(seen).isCompletedWithValue(1L);
      assertThat(Stream.of(
              Condition.LAST_USE_OPACITY, Condition.FINAL_STATE_OPACITY, Condition.OPACITY))
          .map(condition -> Checker.create().check(history, condition).outcome())
          .containsExactly(HOLDS, HOLDS, Verdict.Outcome.VIOLATED);
    }
  }

  private static boolean transfer(Stm stm, LongRef from, LongRef to, boolean declined) {
    try {
      stm.accessing(Access.of(from, 2).and(to, 2)).atomic(tx -> {
        from.set(tx, from.get(tx) - 1);
        to.set(tx, to.get(tx) + 1);
        if (declined) {
          throw DECLINED;
        }
      });
      return true;
    } catch (Exception thrown) {
      assertThat(thrown).isSameAs(DECLINED);
      return false;
    }
  }
}
