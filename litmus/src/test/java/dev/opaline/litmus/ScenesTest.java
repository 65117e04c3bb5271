package dev.opaline.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.litmus.schedule.Actor;
import dev.opaline.litmus.schedule.EngineLoader;
import dev.opaline.litmus.schedule.Execution;
import dev.opaline.litmus.schedule.Explorer;
import dev.opaline.litmus.schedule.Strategy;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Explores the schedules of maps and snapshots. Each call on a JDK collection is one step. */
public class ScenesTest {
  private static final int PREEMPTIONS = Integer.getInteger("opaline.preemptions", 1);
  private static final ClassLoader SHIPPED = new EngineLoader(Map.of());

  /** One run of a scene. A part throws if it sees anything wrong. */
  public interface Play {
    List<Consumer<Actor>> parts();
  }

  /** What {@code Scenes} can play. */
  public enum Scene {
    PUT_BESIDE_A_SWEEP(2),
    PUT_BESIDE_A_NEW_TABLE(2),
    MISSES_AND_PUTS(2),
    READ_BESIDE_A_SWEEP(0),
    UPDATE_BESIDE_A_SWEEP(0),
    SNAPSHOT_BESIDE_A_SWEEP(0),
    ITERATOR_BESIDE_A_MOVE(1),
    SNAPSHOT_BESIDE_TWO_WRITERS(1);

    public final int entriesAtTheEnd;

    Scene(int entriesAtTheEnd) {
      this.entriesAtTheEnd = entriesAtTheEnd;
    }

    boolean suits(Stage stage) {
      return switch (this) {
        case PUT_BESIDE_A_NEW_TABLE -> stage != Stage.SORTED;
        case SNAPSHOT_BESIDE_TWO_WRITERS -> stage == Stage.HASHED;
        default -> true;
      };
    }
  }

  /** The kind of map, and its engine: TL2, or else the lock. */
  public enum Stage {
    HASHED,
    SORTED,
    HASHED_IN_PLACE
  }

  @ParameterizedTest
  @EnumSource
  void shippedCodePasses(Scene scene) throws ReflectiveOperationException {
    for (Stage stage : Stage.values()) {
      if (scene.suits(stage)) {
        assertThat(firstFailure(SHIPPED, scene, stage)).as("%s", stage).isEmpty();
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
      a sweep takes a key that has been put; PUT_BESIDE_A_SWEEP; \
        Retirements; slot.get(tx) == Slot.ABSENT &&; ``
      an update is lost with the old table; PUT_BESIDE_A_NEW_TABLE; \
        Index; `return used == stable;`; `return true;`
      a miss leaves no slot; MISSES_AND_PUTS; \
        Slots; && Probe.logsReads(tx); && false
      nobody reads the witness; READ_BESIDE_A_SWEEP; \
        Retirements; Probe.getFinal(tx, latest.get()) == null; true
      the witness is announced by nobody; UPDATE_BESIDE_A_SWEEP; \
        Retirements; `retired.announce().run();`; ``
      a final read ignores the read version; SNAPSHOT_BESIDE_A_SWEEP; \
        Handle; && cell.word() <= readLimit; ``
      an old slot is taken for a new one; SNAPSHOT_BESIDE_A_SWEEP; \
        Retirements; slot.madeAfter <= number; slot.madeAfter < number
      an update does not conflict with a new iterator; ITERATOR_BESIDE_A_MOVE; \
        Journal; `reference = current.get(tx);`; `reference = dev.opaline.probe.Probe.peek(current);`
      a table of saved values replaces a newer one; SNAPSHOT_BESIDE_TWO_WRITERS; \
        Snapshot; newest.compareAndSet(crowded,; newest.set(
      """)
  void plantedFaultIsCaught(
      String fault, Scene scene, String file, String right, String wrong, @TempDir Path folder)
      throws Exception {
    ClassLoader broken = new EngineLoader(Planting.classes(folder, file, List.of(right, wrong)));

    assertThat(firstFailure(broken, scene, Stage.HASHED))
        .as(fault)
        .containsInstanceOf(AssertionError.class);
  }

  private static Optional<Throwable> firstFailure(ClassLoader loader, Scene scene, Stage stage)
      throws ReflectiveOperationException {
    Constructor<? extends Play> play = loader
        .loadClass("dev.opaline.litmus.driver.Scenes")
        .asSubclass(Play.class)
        .getConstructor(Scene.class, Stage.class);
    int actors = play.newInstance(scene, stage).parts().size();
    int finished = 0;
    try (Explorer explorer = new Explorer(actors, Strategy.preemptions(PREEMPTIONS))) {
      while (explorer.hasNext()) {
        Execution execution = explorer.next(play.newInstance(scene, stage).parts());
        if (execution.failure().isPresent()) {
          return execution.failure();
        }
        assertThat(execution.deadlock()).isEmpty();
        assertThat(execution.wasCutShort()).isFalse();
        finished += execution.allAreDone() ? 1 : 0;
      }
    }
    assertThat(finished).as("schedules that were run to their end").isGreaterThan(2);
    return Optional.empty();
  }
}
