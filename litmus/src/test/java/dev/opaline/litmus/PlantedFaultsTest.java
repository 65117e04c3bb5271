package dev.opaline.litmus;

import static dev.opaline.litmus.Trials.SHIPPED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.litmus.Trials.Complaint;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Start;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the scheduler's checks can fail: they pass the engines, and no broken copy of one. */
class PlantedFaultsTest {

  @TempDir
  Path folder;

  @ParameterizedTest
  @EnumSource
  void shippedEnginesPass(Probe probe) {
    for (EngineName engine : EngineName.values()) {
      assertThat(Trials.firstComplaint(
              SHIPPED,
              Trials.parse(probe.source),
              engine,
              engine.starts(),
              probe.preemptionsOn(engine)))
          .as("on %s", engine)
          .isEmpty();
      assertThat(Trials.firstComplaint(
              SHIPPED,
              Trials.parse(probe.source),
              engine,
              List.of(Start.COLD),
              Math.min(1, probe.preemptionsOn(engine))))
          .as("on %s, at its first use", engine)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DECLARED_AND_NOT", "WAKE_UP", "SNAPSHOT", "DELAYED_COMMIT"})
  void adaptiveEngineChangesThereAndBack(Probe probe) {
    assertThat(Trials.firstComplaint(
            SHIPPED,
            Trials.parse(probe.source),
            EngineName.ADAPTIVE,
            List.of(Start.THERE_AND_BACK),
            1))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void plantedFaultIsCaught(Fault fault) throws IOException {
    Engines broken = new Engines(Planting.classes(folder, fault.className, fault.edits));

    assertThat(Trials.firstComplaint(
            broken,
            Trials.parse(fault.probe.source),
            fault.engine,
            fault.engine.starts(),
            fault.probe.preemptions))
        .as("what catches %s", fault)
        .map(Complaint::check)
        .contains(fault.check);
  }
}
