package dev.opaline.collections;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Stm;
import dev.opaline.observer.Observer;
import dev.opaline.observer.ThreadObserver;
import dev.opaline.tl2.Tl2;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Time and memory follow what a collection holds now. Time is counted in reads of refs. */
class CostsTest {
  private static final int MANY = 10_000;

  private final AtomicInteger reads = new AtomicInteger();

  @ParameterizedTest
  @EnumSource
  void theSizeAndTheFirstKeyNeedNoPassOverTheMap(MapKind kind) {
    Stm stm = Tl2.builder().observer(counting(Observer.class)).build();
    Map<Integer, Integer> map = kind.<Integer, Integer>create(stm).asMap();
    IntStream.range(0, MANY).forEach(key -> map.put(key, key));
    List<Runnable> calls = List.of(
        map::size,
        map::isEmpty,
        () -> map.keySet().iterator().next(),
        () -> map.values().stream().findFirst());
    for (Runnable call : calls) {
      reads.set(0);
      call.run();
      assertThat(reads.get()).isBetween(1, 200);
    }
  }

  @Test
  void aGapOfRemovedKeysIsPassedOnlyOnce() {
    Stm stm = Tl2.builder().observer(counting(Observer.class)).build();
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    IntStream.range(0, MANY).forEach(key -> map.asMap().put(key, key));
    IntStream.range(1, MANY / 2).forEach(map.asMap()::remove);
    Map<Integer, Integer> around = map.asMap().headMap(MANY / 2 + 1);
    assertThat(around.size()).isEqualTo(2);
    // A sweep that was held up leaves the gap to the next search.
    while (SweepingTest.slots(map) > MANY / 2 + 1) {
      assertThat(around.size()).isEqualTo(2);
    }

    reads.set(0);
    assertThat(around.size()).isEqualTo(2);
    assertThat(reads.get()).isBetween(1, 200);
  }

  @Test
  void aSnapshotDoesNotPassTheKeysThatHaveComeAndGoneSinceItsMoment() {
    Stm stm = Tl2.builder().observer(counting(Observer.class)).build();
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    map.asMap().put(-1, 0);
    stm.snapshot(tx -> {
      Rival.run(() -> IntStream.range(0, 2 * MANY).forEach(key -> {
            map.asMap().put(key, 0);
            map.asMap().remove(key);
          }))
          .result();
      map.lastEntry(tx);

      reads.set(0);
      assertThat(map.lastEntry(tx).getKey()).isEqualTo(-1);
      return assertThat(reads.get()).isBetween(1, MANY / 2);
    });
  }

  @Test
  void aCrowdDoesNotRunAwayFromTheSweeps() {
    Stm stm = Tl2.create();
    TxnMap<Integer, Integer> map = TxnMap.create(stm);
    AtomicInteger keys = new AtomicInteger();
    LongAccumulator mostSlots = new LongAccumulator(Math::max, 0);
    Runnable misses = () -> {
      for (int key = 0; key < 2_000_000; key = keys.incrementAndGet()) {
        map.asMap().remove(key);
        mostSlots.accumulate(key % 100 == 0 ? SweepingTest.slots(map) : 0);
      }
    };

    Stream.generate(() -> Rival.run(misses)).limit(64).toList().forEach(Rival::result);

    assertThat(mostSlots.get()).isLessThan(200_000);
  }

  @Test
  void aHashTableThatHasEmptiedIsReplacedWithoutLosingAnUpdate() {
    SlotMap<Integer, Integer> map = SlotMap.hashed(new Home(Tl2.create(), "map"));
    Map<Integer, Integer> view = map.asMap();
    Rival<Boolean> shrinker = Rival.run(() -> IntStream.range(0, 5).forEach(round -> {
      IntStream.range(0, MANY).forEach(key -> view.put(key, key));
      Object large = map.slots.index.table();
      IntStream.range(0, MANY).forEach(view::remove);
      // A sweep that was held up ends on another thread.
      while (map.slots.index.table() == large) {
        LockSupport.parkNanos(100_000);
      }
    }));
    for (int key = -1; !shrinker.task().isDone(); key--) {
      view.put(key, key);
      assertThat(view.remove(key)).isEqualTo(key);
    }
    shrinker.result();
  }

  @Test
  void aSoakWithRollbacksFitsASmallHeap() throws Exception {
    Process soak = new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx64m",
            "-XX:+UseSerialGC",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Soak.class.getName())
        .redirectErrorStream(true)
        .start();
    try {
      assertThat(new String(soak.getInputStream().readAllBytes(), UTF_8).lines())
          .filteredOn(line -> !line.startsWith("Picked up"))
          .containsOnly("100 of 100")
          .hasSize(Engine.values().length * MapKind.values().length);
    } finally {
      soak.destroy();
    }
  }

  private <T> T counting(Class<T> type) {
    return type.cast(Proxy.newProxyInstance(
        type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
          reads.addAndGet(method.getName().equals("read") ? 1 : 0);
          return method.getReturnType() == ThreadObserver.class
              ? counting(ThreadObserver.class)
              : proxy;
        }));
  }
}
