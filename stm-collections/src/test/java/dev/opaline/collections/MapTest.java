package dev.opaline.collections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Stm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource
class MapTest {
  private final Stm stm;

  MapTest(Engine engine) {
    stm = engine.create();
  }

  @ParameterizedTest
  @EnumSource
  void iterationDuringUpdatesAgreesWithTheSize(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    Map<Integer, Integer> view = map.asMap();
    IntStream.range(0, 40).forEach(key -> view.put(key, 1));
    // Each moves its entries on to keys never used before, which also keeps the sweeper busy.
    List<Rival<Boolean>> movers = IntStream.range(0, 2)
        .mapToObj(parity -> Rival.run(() -> IntStream.range(0, 10_000)
            .map(step -> 2 * step + parity)
            .forEach(key -> stm.atomic(tx -> map.put(tx, key + 40, map.remove(tx, key))))))
        .toList();
    do {
      assertThat(view.values().stream().toList()).hasSize(40);
      assertThat(view.keySet().stream().toList()).hasSize(40);
      assertThat(view.entrySet().iterator()).toIterable().hasSize(40);
      stm.atomic(tx -> assertThat(map.entries(tx)).hasSize(40).hasSize(map.size(tx)));
    } while (!movers.stream().allMatch(mover -> mover.task().isDone()));
    movers.forEach(Rival::result);
  }

  @ParameterizedTest
  @EnumSource
  void removingOneCollidingKeyKeepsTheOthers(MapKind kind) {
    for (int count : new int[] {3, 20}) {
      for (int gone = 0; gone < count; gone++) {
        Map<Collider, Integer> map = kind.<Collider, Integer>create(stm).asMap();
        Map<Collider, Integer> model = new HashMap<>();
        IntStream.range(0, count).forEach(id -> model.put(new Collider(id), id));
        map.putAll(model);
        assertThat(map.remove(new Collider(gone))).isEqualTo(model.remove(new Collider(gone)));
        assertThat(map).isEqualTo(model);
      }
    }
  }

  @Test
  void collidingKeysNeedNotBeComparable() {
    Map<List<Collider>, Integer> map =
        TxnMap.<List<Collider>, Integer>create(stm).asMap();
    IntStream.range(0, 50).forEach(id -> map.put(List.of(new Collider(id)), id));
    IntStream.range(0, 50)
        .forEach(id -> assertThat(map.remove(List.of(new Collider(id)))).isEqualTo(id));
  }

  @Test
  void comparableKeysThatAllCollideCostLogarithmicTime() {
    AtomicInteger comparisons = new AtomicInteger();
    record Key(int id, AtomicInteger comparisons) implements Comparable<Key> {
      @Override
      public int hashCode() {
        return -1;
      }

      @Override
      public boolean equals(Object other) {
        return other instanceof Key key && compareTo(key) == 0;
      }

      @Override
      public int compareTo(Key other) {
        comparisons.incrementAndGet();
        return Integer.compare(id, other.id);
      }
    }
    Map<Key, Integer> map = TxnMap.<Key, Integer>create(stm).asMap();
    int count = 8_192;
    IntStream.range(0, count).forEach(id -> map.put(new Key(id, comparisons), id));
    IntStream.range(0, count)
        .forEach(id -> assertThat(map.remove(new Key(id, comparisons))).isEqualTo(id));
    assertThat(comparisons.get() / count).isLessThan(400);
  }

  @ParameterizedTest
  @EnumSource
  void aMapWorksAfterClear(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    for (int count : new int[] {0, 3, 2_000, 3}) {
      IntStream.range(0, count).forEach(key -> map.asMap().put(key, 0));
      stm.atomic(tx -> {
        map.clear(tx);
        assertThat(map.put(tx, 1, 1)).isNull();
      });
      assertThat(map.asMap()).isEqualTo(Map.of(1, 1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneLargeGrowthFinishesAmidChurn(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    Rival<Boolean> grower = Rival.run(() ->
        stm.atomic(tx -> IntStream.range(0, 10_000).forEach(key -> map.put(tx, key, 0))));
    for (int key = -1; !grower.task().isDone(); key--) {
      map.asMap().put(key, 0);
      map.asMap().remove(key);
    }
    grower.result();
    assertThat(map.asMap().size()).isEqualTo(10_000);
  }

  @ParameterizedTest
  @EnumSource
  void viewsJoinABlockAndAreUndoneWithIt(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    TxnSet<Integer> set = TxnSet.create(stm);
    TxnQueue<Integer> queue = TxnQueue.unbounded(stm);
    assertThatThrownBy(() -> stm.atomic(tx -> {
          map.asMap().put(1, 1);
          set.asSet().add(2);
          queue.asQueue().put(3);
          throw new IllegalStateException(
              "" + map.entries(tx) + set.elements(tx) + queue.elements(tx));
        }))
        .hasMessage("[1=1][2][3]");
    assertThat(map.asMap()).isEmpty();
    assertThat(set.asSet()).isEmpty();
    assertThat(queue.asQueue()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void theComputeFamilyKeepsTheSizeRight(MapKind kind) {
    TxnMap<String, Integer> map = kind.create(stm);
    stm.atomic(tx -> {
      assertThat(map.merge(tx, "a", 1, Integer::sum)).isOne();
      assertThat(map.merge(tx, "a", 2, Integer::sum)).isEqualTo(3);
      assertThat(map.computeIfAbsent(tx, "bb", String::length)).isEqualTo(2);
      assertThat(map.computeIfPresent(tx, "c", (key, old) -> 1)).isNull();
      assertThat(map.compute(tx, "bb", (key, old) -> null)).isNull();
      assertThat(map.size(tx)).isOne();
    });
    assertThat(map.asMap()).isEqualTo(Map.of("a", 3));
  }

  @Test
  void aSetAnswersInsideABlock() {
    stm.atomic(tx -> {
      TxnSet<String> set = TxnSet.create(stm);
      assertThat(List.of(set.add(tx, "a"), set.add(tx, "a"), set.contains(tx, "a")))
          .containsExactly(true, false, true);
      assertThat(List.of(set.add(tx, "b"), set.remove(tx, "a"), set.remove(tx, "a")))
          .containsExactly(true, true, false);
      assertThat(set.size(tx)).isOne();
      set.clear(tx);
      assertThat(set.isEmpty(tx)).isTrue();
    });
  }

  @Test
  void theKeyThatWasPutIsTheOneKept() {
    TxnSortedMap<String, Integer> map = TxnSortedMap.create(stm, String.CASE_INSENSITIVE_ORDER);
    stm.atomic(tx -> {
      map.get(tx, "KEY");
      map.put(tx, "key", 1);
      map.put(tx, "Key", 2);
    });
    assertThat(map.asMap()).hasToString("{key=2}");
  }

  @Test
  void aLookupOfTheWrongTypeDoesNotSpoilAnEmptySortedMap() {
    Map<String, Integer> map = TxnSortedMap.<String, Integer>create(stm).asMap();
    assertThat(map.get(5)).isNull();
    assertThat(map.remove(5)).isNull();
    map.put("a", 1);
    assertThat(map).containsOnlyKeys("a");
    assertThatThrownBy(() -> map.get(5)).isInstanceOf(ClassCastException.class);
  }

  @Test
  void drainingASortedMapDoesNotPassTheSameVacanciesAgainAndAgain() {
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    IntStream.range(0, 4_000).forEach(key -> map.asMap().put(key, 0));
    IntStream.range(0, 1_000)
        .forEach(key -> assertThat(stm.compute(map::pollFirstEntry).getKey()).isEqualTo(key));
    assertThat(SweepingTest.slots(map)).isLessThan(3_100);
  }

  @Test
  void aRangeRefusesKeysOutsideIt() {
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    map.asMap().put(5, 0);
    TxnSortedMap<Integer, Integer> range = map.subMap(1, true, 5, false).descendingMap();
    assertThat(range.asMap().remove(5)).isNull();
    assertThatThrownBy(() -> stm.atomic(tx -> range.put(tx, 5, 0)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> range.headMap(0, true)).isInstanceOf(IllegalArgumentException.class);
  }
}
