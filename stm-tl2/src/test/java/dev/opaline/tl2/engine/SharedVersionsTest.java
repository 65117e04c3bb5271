package dev.opaline.tl2.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.tl2.Tl2;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread that writes again and again stops ticking the clock. Nobody may notice. */
class SharedVersionsTest {
  private final Stm stm = Tl2.create();
  private final LongRef ref = stm.longRef(0);
  private int attempts;

  @Test
  void versionIsSharedUntilItIsSealedAndIsAlwaysAboveEarlierSnapshots() {
    VersionClock clock = new VersionClock.Padded();
    long snapshot = clock.seal();

    long shared = clock.share();

    assertThat(shared).isGreaterThan(snapshot).isEqualTo(clock.share());
    assertThat(clock.lastSealed()).isEqualTo(snapshot);
    long sealed = clock.seal();
    assertThat(sealed).isGreaterThanOrEqualTo(shared).isEqualTo(clock.lastSealed());
    assertThat(clock.share()).isGreaterThan(sealed);
    assertThat(clock.tick()).isGreaterThan(sealed);
  }

  /** After so many, a thread is ticking, sharing, or ticking again because it met a hot spot. */
  static IntStream commits() {
    return IntStream.rangeClosed(1, 12);
  }

  @ParameterizedTest
  @MethodSource("commits")
  void blocksSeeCommitsThatHaveEndedAtTheirFirstAttempt(int commits) {
    incrementOnAnotherThread(commits);
    long seenByReader = stm.read(ref::get);
    incrementOnAnotherThread(commits);
    long seenByWriter = stm.compute(ref::get);

    assertThat(seenByReader).isEqualTo(commits);
    assertThat(seenByWriter).isEqualTo(2 * commits);
    assertThat(stm.statistics().aborts()).isZero();
  }

  @ParameterizedTest
  @MethodSource("commits")
  void overwriteIsNoticedWhileVersionsAreShared(int commits) {
    incrementOnAnotherThread(commits);

    stm.atomic(tx -> {
      long seen = ref.get(tx);
      if (++attempts == 1) {
        incrementOnAnotherThread(commits);
      }
      ref.set(tx, seen + 1);
    });

    assertThat(ref.get()).isEqualTo(2 * commits + 1);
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
