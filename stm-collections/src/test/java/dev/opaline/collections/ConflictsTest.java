package dev.opaline.collections;

import static dev.opaline.collections.Rival.attemptsAround;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Block;
import dev.opaline.Stm;
import dev.opaline.tl2.Tl2;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What conflicts and what does not. Only TL2 runs undeclared blocks side by side. */
class ConflictsTest {
  private final Stm stm = Tl2.create();

  @ParameterizedTest
  @EnumSource
  void noTwoOperationsOnCollidingNeighboursConflict(MapKind kind) {
    List<BiConsumer<Map<Collider, Integer>, Collider>> operations = List.of(
        (map, key) -> map.put(key, 1),
        (map, key) -> map.merge(key, 1, Integer::sum),
        (map, key) -> map.putIfAbsent(key, 1),
        Map::remove,
        Map::get);
    for (var mine : operations) {
      for (var theirs : operations) {
        for (int present = 0; present < 4; present++) {
          Map<Collider, Integer> map = kind.<Collider, Integer>create(stm).asMap();
          map.put(new Collider(9), 0);
          for (int id = 0; id < 2; id++) {
            if ((present >> id & 1) == 1) {
              map.put(new Collider(id), 0);
            }
          }
          assertThat(attemptsAround(
                  stm,
                  tx -> mine.accept(map, new Collider(0)),
                  () -> theirs.accept(map, new Collider(1))))
              .isOne();
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void growthDoesNotDisturbAnUpdate(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    int attempts = attemptsAround(
        stm,
        tx -> map.putIfAbsent(tx, -1, 0),
        () -> IntStream.range(0, 20_000).forEach(key -> map.asMap().put(key, key)));
    assertThat(attempts).isOne();
    assertThat(map.asMap().size()).isEqualTo(20_001);
  }

  @ParameterizedTest
  @EnumSource
  void aMissConflictsWithAPutOfThatKey(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    assertThat(attemptsAround(stm, tx -> map.get(tx, 1), () -> map.asMap().put(1, 1)))
        .isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void aCountConflictsWithANewKey(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    assertThat(attemptsAround(stm, map::size, () -> map.asMap().put(1, 1))).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void aCountDoesNotConflictWithANewValue(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    map.asMap().put(1, 1);
    assertThat(attemptsAround(stm, map::size, () -> map.asMap().put(1, 2))).isOne();
  }

  @Test
  void aScanAfterItsOwnPutConflictsWithAKeyFromAnyThread() {
    // Threads that are started in a row come to every stripe.
    for (int thread = 0; thread < Tally.STRIPES; thread++) {
      TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
      map.asMap().put(9, 0);
      Block<RuntimeException> scan = tx -> {
        map.put(tx, 5, 0);
        map.firstEntry(tx);
      };
      assertThat(attemptsAround(stm, scan, () -> map.asMap().put(1, 0))).isEqualTo(2);
    }
  }

  @Test
  void aCollectionIsOneHotSpotUnderItsName() {
    TxnMap<Integer, Integer> map = TxnMap.create(stm, "stock");
    for (int key : List.of(1, 2)) {
      attemptsAround(stm, tx -> map.get(tx, key), () -> map.asMap().put(key, 1));
    }
    assertThat(stm.statistics().hotSpots())
        .map(spot -> spot.ref() + " " + spot.conflicts())
        .containsExactly("stock 2");
  }

  @Test
  void theEndsOfADequeDoNotConflict() {
    TxnDeque<Integer> deque = TxnDeque.unbounded(stm);
    deque.asDeque().addAll(List.of(1, 2, 3));
    assertThat(attemptsAround(stm, deque::takeFirst, deque.asDeque()::removeLast))
        .isOne();
  }

  @Test
  void aSearchConflictsWithAKeyInItsGapButNotWithAnUpdateBeyondIt() {
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    map.asMap().putAll(Map.of(5, 0, 9, 0));
    Block<RuntimeException> search = tx -> map.ceilingEntry(tx, 1);
    assertThat(attemptsAround(stm, search, () -> map.asMap().remove(9))).isOne();
    assertThat(attemptsAround(stm, search, () -> map.asMap().put(3, 0))).isEqualTo(2);
  }

  @Test
  void addingCollidingElementsToASetDoesNotConflict() {
    TxnSet<Collider> set = TxnSet.create(stm);
    assertThat(attemptsAround(
            stm, tx -> set.add(tx, new Collider(0)), () -> set.asSet().add(new Collider(1))))
        .isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, Integer.MAX_VALUE})
  void aProducerAndAConsumerDoNotConflict(int capacity) {
    TxnQueue<Integer> queue = TxnQueue.bounded(stm, capacity);
    queue.asQueue().add(0);
    for (int round = 0; round < 8; round++) {
      assertThat(attemptsAround(stm, tx -> queue.put(tx, 1), queue.asQueue()::remove))
          .isOne();
      assertThat(attemptsAround(stm, queue::take, () -> queue.asQueue().add(1))).isOne();
    }
  }
}
