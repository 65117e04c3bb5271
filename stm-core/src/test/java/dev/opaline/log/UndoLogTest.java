package dev.opaline.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.cell.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UndoLogTest {
  private final Stm stm = GlobalLock.create();
  private final UndoLog log = new UndoLog();
  private final Map<Cell, Long> values = new HashMap<>();

  @Test
  void everySavepointSurvivesGrowthAndCompaction() {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<Cell> cells = cells(seed % 2 == 0 ? 5 : 1_500);
      Map<Cell, Long> initial = Map.copyOf(values);
      List<Map<Cell, Long>> savepoints = new ArrayList<>();
      for (int step = 0; step < 40; step++) {
        int level = random.nextInt(savepoints.size() + 1);
        if (level == savepoints.size() || random.nextBoolean()) {
          log.open(savepoints.size());
          savepoints.add(Map.copyOf(values));
        } else if (random.nextBoolean()) {
          log.keep(level);
          savepoints.subList(level, savepoints.size()).clear();
        } else {
          log.rollBack(level, this::restore);
          assertThat(values).as("seed %d", seed).isEqualTo(savepoints.get(level));
          savepoints.subList(level, savepoints.size()).clear();
        }
        int writes = random.nextInt(3) * random.nextInt(2_000);
        random.ints(writes, 0, cells.size()).forEach(index -> increment(cells.get(index)));
      }
      log.rollBackAll(this::restore);
      assertThat(values).as("seed %d", seed).isEqualTo(initial);
      log.keep(0);
      log.clear();
    }
  }

  @Test
  void rewritingAFewCellsKeepsTheLogSmall() {
    List<Cell> cells = cells(7);
    for (int i = 0; i < 100_000; i++) {
      increment(cells.get(i % cells.size()));
    }
    assertThat(log.size()).isLessThanOrEqualTo(2_048);
  }

  @Test
  void rollBackThatIsCutShortCanBeCarriedOn() {
    List<Cell> cells = cells(3);
    cells.forEach(this::increment);
    assertThatThrownBy(() -> log.rollBackAll((cell, bits, object) -> {
          if (cell == cells.get(1)) {
            throw new StackOverflowError();
          }
          restore(cell, bits, object);
        }))
        .isInstanceOf(StackOverflowError.class);

    log.rollBackAll(this::restore);
    assertThat(values.values()).containsOnly(0L);
  }

  @Test
  void clearedLogForgetsItsObjectsEvenIfItWasFull() {
    Cell cell = cells(1).get(0);
    while (log.trySave(cell, "old")) {}
    log.clear();
    while (log.trySave(cell, 1)) {}

    List<Object> objects = new ArrayList<>();
    log.rollBackAll((saved, bits, object) -> objects.add(object));
    assertThat(objects).isNotEmpty().containsOnlyNulls();
  }

  private List<Cell> cells(int count) {
    List<Cell> cells = Stream.generate(() -> (Cell) stm.longRef(0)).limit(count).toList();
    values.clear();
    cells.forEach(cell -> values.put(cell, 0L));
    return cells;
  }

  private void increment(Cell cell) {
    long old = values.put(cell, values.get(cell) + 1);
    if (!log.trySave(cell, old)) {
      log.save(cell, old, null);
    }
  }

  private void restore(Cell cell, long bits, Object object) {
    values.put(cell, bits);
  }
}
