package dev.opaline.collections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.tl2.Tl2;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Vacant slots go, and nobody can tell. */
@ParameterizedClass
@EnumSource
class SweepingTest {
  private static final int MANY = 10_000;

  @Parameter
  MapKind kind;

  @ParameterizedTest
  @EnumSource
  void missesAndRemovedKeysDoNotPileUp(Engine engine) {
    TxnMap<Integer, Integer> map = kind.create(engine.create());
    map.asMap().put(-1, 0);
    for (int key = 0; key < MANY; key++) {
      map.asMap().get(MANY + key);
      map.asMap().put(key, 0);
      map.asMap().remove(key);
    }
    assertThat(slots(map)).isLessThan(2_000);
    assertThat(map.asMap()).containsOnlyKeys(-1);
  }

  @ParameterizedTest
  @EnumSource
  void theKeysOfFailedBlocksDoNotPileUp(Engine engine) {
    Stm stm = engine.create();
    TxnMap<Integer, Integer> map = kind.create(stm);
    RuntimeException failure = new IllegalStateException();
    IntStream.range(0, MANY)
        .forEach(key -> assertThatThrownBy(() -> stm.atomic(tx -> {
              map.put(tx, key, 0);
              throw failure;
            }))
            .isSameAs(failure));
    assertThat(slots(map)).isLessThan(2_000);
  }

  @ParameterizedTest
  @EnumSource
  void norDoThoseOfBranchesThatAreRolledBack(Engine engine) {
    Stm stm = engine.create();
    TxnMap<Integer, Integer> map = kind.create(stm);
    IntStream.range(0, MANY)
        .forEach(key -> stm.compute(tx -> tx.orElse(
            t -> map.containsKey(t, key) || map.put(t, key, 0) == null ? t.retry() : 1, t -> 0)));
    assertThat(slots(map)).isLessThan(2_000);
  }

  @ParameterizedTest
  @EnumSource
  void clearingLetsTheKeysGo(Engine engine) {
    TxnMap<Integer, Integer> map = kind.create(engine.create());
    IntStream.range(0, MANY).forEach(key -> map.asMap().put(key, 0));
    map.asMap().clear();
    assertThat(slots(map)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aSleeperOnManyAbsentKeysSettlesAndWakesAfterSweeps(Engine engine) {
    Stm stm = engine.create();
    TxnMap<Integer, Integer> map = kind.create(stm);
    AtomicInteger attempts = new AtomicInteger();
    Rival<Boolean> sleeper = Rival.run(() -> stm.atomic(tx -> {
          attempts.incrementAndGet();
          if (IntStream.range(0, 2_000).noneMatch(key -> map.containsKey(tx, key))) {
            tx.retry();
          }
        }))
        .asleep();
    assertThat(attempts.get()).isLessThan(5);
    IntStream.range(MANY, 2 * MANY).forEach(key -> stm.read(tx -> map.get(tx, key)));
    map.asMap().put(7, 0);
    sleeper.result();
  }

  @Test
  void anOldSnapshotNeverMissesAKeyThatWasSweptSince() {
    List<BiFunction<TxnMap<Integer, Integer>, Txn, Boolean>> probes = List.of(
        (map, tx) -> map.containsKey(tx, -1),
        (map, tx) -> map.remove(tx, -1) != null,
        (map, tx) -> map.put(tx, -1, 0) != null,
        (map, tx) -> map.size(tx) == 1,
        (map, tx) -> !map.isEmpty(tx));
    for (var probe : probes) {
      Stm stm = Tl2.create();
      TxnMap<Integer, Integer> map = kind.create(stm);
      Ref<Boolean> held = stm.ref(true);
      map.asMap().put(-1, 0);
      stm.read(map::size);
      List<Boolean> agreements = new ArrayList<>();
      stm.atomic(tx -> {
        boolean expected = held.get(tx);
        if (expected) {
          Rival.run(() -> {
                stm.atomic(t -> {
                  held.set(t, false);
                  map.remove(t, -1);
                });
                IntStream.range(0, 3_000).forEach(key -> stm.read(t -> map.get(t, key)));
              })
              .result();
        }
        agreements.add(probe.apply(map, tx) == expected);
      });
      assertThat(agreements).containsExactly(true);
    }
  }

  @Test
  void aPutSurvivesTheSweepOfItsSlot() {
    Stm stm = Tl2.create();
    TxnMap<Integer, Integer> map = kind.create(stm);
    Rival.attemptsAround(
        stm,
        tx -> map.put(tx, -1, 0),
        () -> IntStream.range(0, 3_000).forEach(key -> stm.read(tx -> map.get(tx, key))));
    assertThat(map.asMap()).containsOnlyKeys(-1);
  }

  static int slots(TxnMap<?, ?> map) {
    return ((SlotMap<?, ?>) map).slots.index.table().size();
  }
}
