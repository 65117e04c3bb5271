package dev.opaline.tl2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A thread that writes again and again stops ticking the clock. Nobody may notice. */
class SharedVersionsTest {
  private final Stm stm = Tl2.create();
  private final LongRef ref = stm.longRef(0);
  private int attempts;

  @Test
  void versionIsSharedUntilItIsSealedAndIsAlwaysAboveEarlierSnapshots() {
    VersionClock clock = new VersionClock();
    long snapshot = clock.seal();

    long shared = clock.share();

    assertThat(shared).isGreaterThan(snapshot).isEqualTo(clock.share());
    assertThat(clock.lastSealed()).isEqualTo(snapshot);
    long sealed = clock.seal();
    assertThat(sealed).isGreaterThanOrEqualTo(shared).isEqualTo(clock.lastSealed());
    assertThat(clock.share()).isGreaterThan(sealed);
    assertThat(clock.tick()).isGreaterThan(sealed);
  }

  @Test
  void blocksSeeCommitsThatHaveEndedAtTheirFirstAttempt() {
    incrementOnAnotherThread(10);
    long seenByReader = stm.read(ref::get);
    incrementOnAnotherThread(10);
    long seenByWriter = stm.compute(ref::get);

    assertThat(seenByReader).isEqualTo(10);
    assertThat(seenByWriter).isEqualTo(20);
    assertThat(stm.statistics().aborts()).isZero();
  }

  @Test
  void overwriteIsNoticedWhileVersionsAreShared() {
    incrementOnAnotherThread(10);

    stm.atomic(tx -> {
      long seen = ref.get(tx);
      if (++attempts == 1) {
        incrementOnAnotherThread(10);
      }
      ref.set(tx, seen + 1);
    });

    assertThat(ref.get()).isEqualTo(21);
  }

  private void incrementOnAnotherThread(int times) {
    Runnable increments = () -> {
      for (int i = 0; i < times; i++) {
        stm.atomic(tx -> ref.set(tx, ref.get(tx) + 1));
      }
    };
    CompletableFuture.runAsync(increments, task -> new Thread(task).start()).join();
  }
}
