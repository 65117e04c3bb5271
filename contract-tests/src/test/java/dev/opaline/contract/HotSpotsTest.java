package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.opaline.AbortCause;
import dev.opaline.Atomic;
import dev.opaline.HotSpot;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import dev.opaline.tl2.Tl2;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Conflicts are staged on TL2, the one engine on which a test can be sure of them. */
class HotSpotsTest {
  private final Stm stm = Tl2.create();

  @Test
  void thereAreNoneUntilThereIsAConflict() {
    LongRef ref = stm.longRef("quiet", 0);
    stm.named("alone").atomic(tx -> ref.add(tx, 1));
    assertThat(stm.statistics().hotSpots()).isEmpty();
  }

  @Test
  void worstComesFirstWithWhoLostToWhom() {
    LongRef warm = stm.longRef("warm", 0);
    LongRef hot = stm.longRef("hot", 0);
    lose(stm.named("audit"), warm, 1, () -> warm.add(1));
    lose(stm.named("checkout"), hot, 4, () -> stm.named("restock").atomic(tx -> hot.add(tx, 1)));

    assertThat(stm.statistics().hotSpots())
        .extracting(HotSpot::ref, HotSpot::conflicts, HotSpot::toString)
        .containsExactly(
            tuple(
                "hot",
                4L,
                "hot: 4 conflicts; checkout lost to restock (3), checkout lost to another (1)"),
            tuple("warm", 1L, "warm: 1 conflict; audit lost to another (1)"));
  }

  @Test
  void nobodyIsSaidToHaveLostToItsOwnLastCommit() {
    LongRef hot = stm.longRef("hot", 0);
    Atomic web = stm.named("web");
    lose(web, hot, 1, () -> hot.add(1));
    Threads.Gate gate = new Threads.Gate();
    web.atomic(tx -> {
      stm.longRef(0).set(tx, hot.get(tx));
      tx.afterAbort(gate::open);
      if (stm.statistics().aborts() == 1) {
        Threads.start(() -> stm.atomic(rival -> {
          hot.add(rival, 1);
          rival.commitWith(gate::pass);
        }));
        gate.awaitArrival();
      }
    });

    assertThat(stm.statistics().hotSpots().get(0).toString())
        .contains("web lost to another")
        .doesNotContain("lost to web");
  }

  @Test
  void unnamedTransactionsAreToldByTheirLines() {
    LongRef ref = stm.longRef(0);
    lose(stm, ref, 2, () -> stm.atomic(tx -> ref.add(tx, 1)));
    lose(stm, ref, 1, () -> ref.add(1));
    lose(stm, ref, 1, () -> ref.update(n -> n + 1));

    HotSpot spot = stm.statistics().hotSpots().get(0);
    assertThat(ref.toString()).startsWith(spot.ref() + "=");
    assertThat(spot.toString())
        .containsPattern("HotSpotsTest.java:(\\d+) lost to HotSpotsTest.java:(?!\\1 )\\d+ \\(1\\)")
        .contains("lost to a call with no Txn (2)");
  }

  @Test
  void reportIsBoundedKeepsTheWorstAndKeepsNoRefAlive() {
    LongRef hot = stm.longRef("hot", 0);
    List<Reference<LongRef>> refs = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      LongRef cold = stm.longRef("cold " + i, 0);
      refs.add(new WeakReference<>(cold));
      lose(stm, cold, 1, () -> cold.add(1));
      lose(stm, hot, i % 10 == 0 ? 1 : 0, () -> hot.add(1));
    }

    Threads.awaitCollection(refs);
    assertThat(stm.statistics().hotSpots())
        .hasSize(64)
        .first()
        .extracting(HotSpot::ref)
        .isEqualTo("hot");
  }

  @Test
  void flightRecorderHearsTheSameFactsAndOfEachChange(@TempDir Path folder) throws IOException {
    LongRef hot = stm.longArray("hot", 4).at(3);
    AtomicReference<Runnable> changer = new AtomicReference<>();
    Stm adaptive = AdaptiveEngine.forced(changer::set).build();
    Path file = folder.resolve("events.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("dev.opaline.Conflict");
      recording.enable("dev.opaline.Change");
      recording.start();
      lose(stm.named("checkout"), hot, 2, () -> stm.named("restock").atomic(tx -> hot.add(tx, 1)));
      for (int i = 0; i < 2; i++) {
        changer.get().run();
        adaptive.atomic(tx -> {});
      }
      recording.dump(file);
    }

    assertThat(stm.statistics().aborts(AbortCause.COMMIT_CONFLICT)).isEqualTo(2);
    assertThat(RecordingFile.readAllEvents(file))
        .map(event -> Stream.of("ref", "cause", "loser", "winner", "to")
            .filter(event::hasField)
            .map(event::getString)
            .collect(Collectors.joining(", ")))
        .containsExactly(
            "hot[3], COMMIT_CONFLICT, checkout, null",
            "hot[3], COMMIT_CONFLICT, checkout, restock",
            "in place",
            "optimistic");
  }

  private static void lose(Atomic loser, LongRef ref, int times, Threads.Action winner) {
    AtomicInteger attempts = new AtomicInteger();
    loser.atomic(tx -> {
      ref.update(tx, n -> n + 1);
      if (attempts.getAndIncrement() < times) {
        Threads.run(winner);
      }
    });
  }
}
