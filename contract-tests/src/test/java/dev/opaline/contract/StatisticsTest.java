package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.AbortCause;
import dev.opaline.LongRef;
import dev.opaline.Statistics;
import java.io.IOException;
import java.nio.file.Path;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    assertThat(stm.statistics())
        .hasToString(
            "4 commits, %d aborts {RETRY=%d, UPGRADE=1, EXCEPTION=1}, 1 waits, 0 escalations,"
                + " 2 fences",
            2 + engine.attemptsToFallAsleep(), engine.attemptsToFallAsleep());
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

  @Test
  void conflictIsCountedAndNamesItsRefToTheFlightRecorder(@TempDir Path folder) throws IOException {
    assumeParallelBlocks();
    LongRef quiet = stm.longRef("quiet", 0);
    LongRef hot = stm.longArray("hot", 4).at(3);
    Path file = folder.resolve("conflicts.jfr");

    try (Recording recording = new Recording()) {
      recording.enable("dev.opaline.Conflict");
      recording.start();
      stm.atomic(tx -> {
        quiet.set(tx, quiet.get(tx) + hot.get(tx));
        Threads.run(() -> hot.compareAndSet(0, 1));
      });
      recording.dump(file);
    }

    assertThat(stm.statistics().aborts(AbortCause.COMMIT_CONFLICT)).isEqualTo(1);
    assertThat(RecordingFile.readAllEvents(file))
        .extracting(event -> event.getString("ref") + " " + event.getString("cause"))
        .containsExactly("hot[3] COMMIT_CONFLICT");
  }
}
