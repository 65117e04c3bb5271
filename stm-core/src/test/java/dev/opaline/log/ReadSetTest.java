package dev.opaline.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.cell.Cell;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadSetTest {
  private final Stm stm = GlobalLock.create();
  private final ReadSet reads = new ReadSet();

  @Test
  void rereadingAFewCellsKeepsTheLogSmall() {
    List<Cell> cells = cells(10);

    for (int i = 0; i < 1_000_000; i++) {
      reads.add(cells.get(i % cells.size()));
    }

    assertThat(reads.size()).isLessThan(10_000);
    assertThat(logged()).isEqualTo(Set.copyOf(cells));
  }

  @Test
  void compactionLosesNoCellThatWasReadOnlyOnce() {
    List<Cell> hot = cells(100);
    List<Cell> cold = cells(20_000);
    Random random = new Random(1);

    for (Cell cell : cold) {
      reads.add(cell);
      random.ints(20, 0, hot.size()).forEach(index -> reads.add(hot.get(index)));
    }

    assertThat(reads.size()).isLessThan(8 * cold.size());
    assertThat(logged().containsAll(cold)).isTrue();
    assertThat(logged()).hasSize(hot.size() + cold.size());
  }

  @Test
  void clearedLogStartsAfreshEvenAfterAHugeOne() {
    cells(100_000).forEach(reads::add);
    assertThat(reads.size()).isEqualTo(100_000);
    reads.clear();
    reads.clear();

    List<Cell> next = cells(20);
    next.forEach(reads::add);

    assertThat(logged()).isEqualTo(Set.copyOf(next));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1_024, 1_025, 3_072})
  void aWordAboveTheLimitIsFoundOnAnyPageUnlessItIsExcepted(int count) {
    List<Cell> cells = cells(count);
    cells.forEach(reads::add);

    for (Cell cell : cells) {
      Cell.WORD.set(cell, 8 | Cell.WATCHED);
      assertThat(reads.findAbove(7, 16)).isSameAs(cell);
      assertThat(reads.findAbove(7, 8)).isNull();
      Cell.WORD.set(cell, 7L);
    }
  }

  private List<Cell> cells(int count) {
    return Stream.generate(() -> (Cell) stm.longRef(0)).limit(count).toList();
  }

  private Set<Cell> logged() {
    return new HashSet<>(IntStream.range(0, reads.size()).mapToObj(reads::cell).toList());
  }
}
