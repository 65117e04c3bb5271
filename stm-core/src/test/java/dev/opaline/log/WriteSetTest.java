package dev.opaline.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.GlobalLock;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.cell.Cell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WriteSetTest {
  private final Stm stm = GlobalLock.create();
  private final WriteSet writes = new WriteSet();

  private record Savepoint(int id, Map<Cell, Long> before) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20, 200})
  void randomWritesAndSavepointsAgreeWithCopyingAMap(int cellCount) {
    List<Cell> cells = cells(cellCount);
    Random random = new Random(cellCount);
    Map<Cell, Long> model = new LinkedHashMap<>();
    List<Savepoint> open = new ArrayList<>();

    for (int step = 0; step < 4_000; step++) {
      int choice = random.nextInt(500);
      if (choice == 0) {
        writes.clear();
        model.clear();
        open.clear();
      } else if (choice < 80) {
        writes.open(open.size());
        open.add(new Savepoint(open.size(), new LinkedHashMap<>(model)));
      } else if (choice < 140 && !open.isEmpty()) {
        // Now and then an outer savepoint, which must close the inner ones with it.
        int level = choice < 90 ? random.nextInt(open.size()) : open.size() - 1;
        Savepoint savepoint = open.get(level);
        open.subList(level, open.size()).clear();
        if (random.nextBoolean()) {
          writes.keep(savepoint.id());
        } else {
          writes.rollBack(savepoint.id());
          model = savepoint.before();
        }
      } else {
        Cell cell = cells.get(random.nextInt(cellCount));
        Long value = random.nextLong();
        Write appended = random.nextBoolean() ? writes.tryAppend(cell) : null;
        if (appended == null) {
          writes.put(cell, value, value);
        } else {
          appended.bits = value;
          appended.object = value;
        }
        model.put(cell, value);
      }
      assertHolds(model, cells);
    }
  }

  @Test
  void onlyWriteBackChangesTheCells() {
    LongRef number = stm.longRef(0);
    Ref<String> text = stm.ref("old");
    writes.put((Cell) number, 7, null);
    writes.put((Cell) text, 0, "new");
    assertThat(number.getPlain()).isZero();

    writes.writeBack();

    assertThat(number.getPlain()).isEqualTo(7);
    assertThat(text.getPlain()).isEqualTo("new");
  }

  @Test
  void setStillWorksAfterGivingBackAHugeLog() {
    List<Cell> cells = cells(100_000);
    cells.forEach(cell -> writes.put(cell, 1, 1L));
    writes.open(0);
    writes.clear();
    writes.clear();

    writes.put(cells.get(5), 2, 2L);
    writes.open(0);
    cells.forEach(cell -> writes.put(cell, 3, 3L));
    writes.rollBack(0);

    assertHolds(Map.of(cells.get(5), 2L), cells);
  }

  private List<Cell> cells(int count) {
    return Stream.generate(() -> (Cell) stm.longRef(0)).limit(count).toList();
  }

  private void assertHolds(Map<Cell, Long> model, List<Cell> cells) {
    Write previous = null;
    for (Map.Entry<Cell, Long> expected : model.entrySet()) {
      Write write = writes.find(expected.getKey());
      assertThat(write.previous).isSameAs(previous);
      assertThat(write.cell()).isSameAs(expected.getKey());
      assertThat(write.bits).isEqualTo(expected.getValue());
      assertThat(write.object).isSameAs(expected.getValue());
      previous = write;
    }
    assertThat(writes.newest()).isSameAs(previous);
    assertThat(cells.stream().filter(cell -> writes.find(cell) != null)).hasSize(model.size());
  }
}
