package dev.opaline.tl2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which commits by a rival cost a block another attempt, and which do not. */
class ReadVersionTest {
  private final Stm stm = Tl2.create();
  private final LongRef first = stm.longRef(0);
  private final LongRef second = stm.longRef(0);
  private int attempts;

  @Test
  void readVersionMovesForwardWhileEarlierReadsHold() {
    long sum = stm.compute(tx -> sumAround(tx, () -> second.set(5)));

    assertThat(sum).isEqualTo(5);
    assertThat(attempts).isEqualTo(1);
  }

  @Test
  void readVersionCannotMovePastAChangeToAnEarlierRead() {
    long sum = stm.compute(tx -> sumAround(tx, () -> {
      first.set(1);
      second.set(5);
    }));

    assertThat(sum).isEqualTo(6);
    assertThat(attempts).isEqualTo(2);
  }

  @Test
  void blockThatWritesNothingCommitsAtItsReadVersion() {
    long sum = stm.read(tx -> sumAround(tx, () -> first.set(1)));

    assertThat(sum).isZero();
    assertThat(attempts).isEqualTo(1);
  }

  @Test
  void readOnlyBlockHasNoLogToExtendAndRunsAgainAsASnapshot() {
    long sum = stm.read(tx -> {
      attempts++;
      long seen = first.get(tx);
      asRival(() -> second.set(attempts));
      return seen + second.get(tx);
    });

    assertThat(sum).isEqualTo(1);
    assertThat(attempts).isEqualTo(2);
  }

  @Test
  void readsAfterAnExtensionAreStillValidatedAtCommit() {
    stm.atomic(tx -> {
      long sum = sumAround(tx, () -> second.set(5));
      asRival(() -> second.compareAndSet(5, 7));
      first.set(tx, sum);
    });

    assertThat(first.get()).isEqualTo(7);
    assertThat(attempts).isEqualTo(2);
  }

  @Test
  void validationAcceptsTheAttemptsOwnLocks() {
    LongRef unrelated = stm.longRef(0);

    stm.atomic(tx -> first.set(tx, sumAround(tx, () -> unrelated.set(1)) + 1));

    assertThat(first.get()).isEqualTo(1);
    assertThat(attempts).isEqualTo(1);
  }

  @Test
  void blindWritesDoNotConflict() {
    stm.atomic(tx -> {
      first.set(tx, 1);
      sumAround(tx, () -> first.set(2));
    });

    assertThat(first.get()).isEqualTo(1);
    assertThat(attempts).isEqualTo(1);
  }

  @Test
  void longAttemptThatIsOvertakenStopsEarlyAndSoonCannotLose() {
    LongArray many = stm.longArray(10_000);
    int[] readsToTheEnd = {0};

    stm.atomic(tx -> {
      attempts++;
      long sum = first.get(tx);
      if (stm.statistics().escalations() == 0) {
        asRival(() -> first.set(attempts));
      }
      sum += sumOf(many, tx);
      readsToTheEnd[0]++;
      second.set(tx, sum);
    });

    assertThat(readsToTheEnd[0]).isEqualTo(1);
    assertThat(attempts).isEqualTo(4);
    assertThat(second.get()).isEqualTo(3);
  }

  @Test
  void longAttemptCarriesOnPastCommitsToOtherRefs() {
    LongArray many = stm.longArray(10_000);

    stm.atomic(tx -> first.set(tx, sumAround(tx, () -> stm.longRef(0).set(1)) + sumOf(many, tx)));

    assertThat(attempts).isEqualTo(1);
  }

  private static long sumOf(LongArray array, Txn tx) {
    return IntStream.range(0, array.length())
        .mapToLong(index -> array.get(tx, index))
        .sum();
  }

  /** Reads both refs. In the first attempt, a rival runs between the two reads. */
  private long sumAround(Txn tx, Runnable rival) {
    long seen = first.get(tx);
    if (++attempts == 1) {
      asRival(rival);
    }
    return seen + second.get(tx);
  }

  private static void asRival(Runnable rival) {
    CompletableFuture.runAsync(rival, task -> new Thread(task).start()).join();
  }
}
