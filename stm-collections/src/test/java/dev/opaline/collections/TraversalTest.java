package dev.opaline.collections;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Stm;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Iterators and streams of views that are too large to be copied at once. */
@ParameterizedClass
@EnumSource
class TraversalTest {
  private static final int KEYS = 300;

  private final Stm stm;

  TraversalTest(Engine engine) {
    stm = engine.create();
  }

  @ParameterizedTest
  @EnumSource
  void eachIteratorShowsTheMomentWhenItWasMade(MapKind kind) {
    record Open(Iterator<Map.Entry<Integer, Integer>> iterator, Object[] expected) {}
    Map<Integer, Integer> whole = filled(kind.create(stm));
    Map<Integer, Integer> part = whole instanceof SortedMapView<Integer, Integer> sorted
        ? sorted.tailMap(50).descendingMap()
        : whole;
    Random random = new Random(1);
    List<Open> open = new ArrayList<>();
    for (int round = 0; round < 40; round++) {
      open.add(new Open(part.entrySet().iterator(), part.entrySet().toArray()));
      // Now and then, enough new keys to close a volume of the journal.
      for (int change = round % 15 == 9 ? 2_000 : 30; change > 0; change--) {
        int key = random.nextInt(change > 30 ? 100_000 : KEYS);
        whole.compute(key, (k, old) -> random.nextInt(3) == 0 ? null : random.nextInt());
        whole.remove(key < KEYS ? -1 : key);
      }
      while (!open.isEmpty() && (round == 39 || random.nextInt(5) < 2)) {
        Open one = open.remove(random.nextInt(open.size()));
        List<Object> seen = new ArrayList<>();
        one.iterator.forEachRemaining(seen::add);
        assertThat(Set.of(seen.toArray()).equals(Set.of(one.expected))).isTrue();
        assertThat(kind == MapKind.HASH || seen.equals(List.of(one.expected))).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anIteratorSeesWholeTransactionsOfOtherThreads(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    Map<Integer, Integer> view = filled(map);
    Rival<Boolean> mover = Rival.run(() -> IntStream.range(0, 5_000)
        .forEach(key -> stm.atomic(tx -> map.put(tx, key + KEYS, map.remove(tx, key)))));
    do {
      assertThat(view.values().stream().sorted().toList())
          .isEqualTo(IntStream.range(0, KEYS).boxed().toList());
    } while (!mover.task().isDone());
    mover.result();
  }

  @Test
  void aParallelStreamStaysOnTheThreadOfItsBlock() {
    Map<Integer, Integer> map = filled(TxnMap.create(stm));
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    stm.atomic(tx -> {
      assertThat(map.keySet().spliterator().trySplit()).isNull();
      assertThat(map.keySet().parallelStream().isParallel()).isFalse();
      map.values().stream().parallel().forEach(value -> threads.add(Thread.currentThread()));
    });
    assertThat(threads).containsExactly(Thread.currentThread());
    assertThat(map.keySet().spliterator().trySplit()).isNotNull();
  }

  private static Map<Integer, Integer> filled(TxnMap<Integer, Integer> map) {
    IntStream.range(0, KEYS).forEach(key -> map.asMap().put(key, key));
    return map.asMap();
  }
}
