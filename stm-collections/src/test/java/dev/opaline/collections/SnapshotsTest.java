package dev.opaline.collections;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Stm;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A snapshot sees its own moment, on the engines that let writers pass it. */
@ParameterizedClass
@EnumSource(names = {"TL2", "ADAPTIVE"})
class SnapshotsTest {
  private static final int KEYS = 1_000;

  private final Stm stm;
  private final AtomicInteger attempts = new AtomicInteger();

  SnapshotsTest(Engine engine) {
    stm = engine.create();
  }

  @ParameterizedTest
  @EnumSource
  void keysThatAreSweptAndPutAgainKeepTheirOldValues(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    Map<Integer, Integer> model = new TreeMap<>();
    IntStream.range(0, KEYS).forEach(key -> model.put(2 * key, key));
    map.asMap().putAll(model);
    stm.snapshot(tx -> {
      for (int round = 0; round < 3; round++) {
        int refilled = round * KEYS / 2;
        Rival.run(() -> {
              map.asMap().clear();
              assertThat(SweepingTest.slots(map)).isLessThan(KEYS / 2);
              IntStream.range(0, refilled).forEach(key -> map.asMap().put(key, -1));
            })
            .result();
        assertThat(IntStream.range(0, 2 * KEYS))
            .allSatisfy(key -> assertThat(map.get(tx, key)).isEqualTo(model.get(key)));
        assertThat(map.entries(tx)).hasSize(map.size(tx)).allMatch(model.entrySet()::contains);
        assertThat(map.asMap().equals(model)).isTrue();
      }
      return attempts.incrementAndGet();
    });
    assertThat(attempts).hasValue(1);
  }

  @Test
  void searchesFindTheNearestKeyWhetherOrNotItWasSwept() {
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    IntStream.range(0, KEYS).forEach(key -> map.asMap().put(key, key));
    stm.snapshot(tx -> {
      Rival.run(() -> map.asMap().keySet().removeIf(key -> key % 50 != 7)).result();
      assertThat(SweepingTest.slots(map)).isLessThan(KEYS / 2);
      for (int key = 1; key < 100; key++) {
        assertThat(map.higherEntry(tx, key).getKey()).isEqualTo(key + 1);
        assertThat(map.lowerEntry(tx, key).getKey()).isEqualTo(key - 1);
      }
      assertThat(map.subMap(5, true, 9, false).descendingMap().asMap().keySet())
          .containsExactly(8, 7, 6, 5);
      return null;
    });
  }

  @ParameterizedTest
  @EnumSource
  void aQueueKeepsItsElements(QueueKind kind) {
    TxnBlockingQueue<Integer> queue = kind.create(stm);
    queue.asQueue().addAll(List.of(1, 2));
    stm.snapshot(tx -> {
      Rival.run(() -> stm.atomic(t -> queue.takeUpTo(t, 2))).result();
      assertThat(queue.elements(tx)).containsExactly(1, 2).hasSize(queue.size(tx));
      assertThat(queue.peek(tx)).isOne();
      return null;
    });
  }
}
