package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.AbortCause;
import dev.opaline.LongRef;
import dev.opaline.Statistics;
import org.junit.jupiter.api.Test;

class StatisticsTest extends Contract {
  @Test
  void eachKindOfEventIsCountedOnce() {
    LongRef flag = stm.longRef(0);
    Statistics before = stm.statistics();

    Threads.Task sleeper = startAsleep(tx -> awaitNonZero(tx, flag));
    flag.set(1);
    sleeper.join();
    runAndRollBack(tx -> flag.set(tx, 2));
    stm.privatize(tx -> runAndRollBack(inner -> flag.set(inner, 3)));
    stm.atomic(tx -> stm.irrevocable().atomic(inner -> flag.set(inner, 4)));
    stm.fenceAsync().join();

    Statistics after = stm.statistics();
    long retries = after.aborts(AbortCause.RETRY);
    assertThat(retries).isBetween(1L, (long) engine.mostAttemptsToFallAsleep());
    assertThat(after)
        .hasToString(
            "4 commits, %d aborts {RETRY=%d, UPGRADE=1, EXCEPTION=1}, 1 waits, 0 escalations,"
                + " 2 fences%s",
            2 + retries,
            retries,
            engine.adapts() && after.changes() > 0 ? ", " + after.changes() + " changes" : "");
    assertThat(before.commits()).isZero();
  }

  @Test
  void commitsOfDeadThreadsStayCounted() {
    LongRef ref = stm.longRef(0);

    for (int round = 1; round <= 3; round++) {
      Threads.inParallel(4, worker -> {
        for (int i = 0; i < 1_000; i++) {
          ref.get();
        }
      });
      System.gc();
      assertThat(stm.statistics().commits()).isEqualTo(round * 4_000L);
    }
  }
}
