package dev.opaline.collections;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Block;
import dev.opaline.Stm;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who is woken, and in what order. */
@ParameterizedClass
@EnumSource
class WakeUpsTest {
  private static final int WAITERS = 30;

  private final Stm stm;
  private final AtomicInteger attempts = new AtomicInteger();

  WakeUpsTest(Engine engine) {
    stm = engine.create();
  }

  @ParameterizedTest
  @EnumSource
  void takersAreServedSinglyAndInOrder(QueueKind kind) throws InterruptedException {
    TxnBlockingQueue<Integer> queue = kind.create(stm);
    assertServedSinglyAndInOrder(queue::take, tx -> queue.put(tx, 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 1_025})
  void soArePuttersAtAFullQueue(int capacity) throws InterruptedException {
    TxnQueue<Integer> queue = TxnQueue.bounded(stm, capacity);
    IntStream.range(0, capacity).forEach(queue.asQueue()::add);
    assertServedSinglyAndInOrder(tx -> queue.put(tx, 1), queue::take);
  }

  @Test
  void soArePuttersAtAFullDeque() throws InterruptedException {
    TxnDeque<Integer> deque = TxnDeque.bounded(stm, 1);
    deque.asDeque().add(0);
    assertServedSinglyAndInOrder(tx -> deque.putFirst(tx, 1), deque::takeLast);
  }

  @Test
  void soAreThoseWhoWaitForAPermit() throws InterruptedException {
    TxnSemaphore semaphore = TxnSemaphore.create(stm, 0);
    assertServedSinglyAndInOrder(semaphore::acquire, semaphore::release);
  }

  @Test
  void soAreThoseWhoWaitForAnyEntry() throws InterruptedException {
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    assertServedSinglyAndInOrder(
        tx -> tx.check(map.pollFirstEntry(tx) != null), tx -> map.put(tx, attempts.get(), 0));
  }

  @Test
  void soAreThoseWhoWaitForAKeyToComeOrGo() throws InterruptedException {
    TxnSet<String> set = TxnSet.create(stm);
    assertServedSinglyAndInOrder(tx -> tx.check(set.remove(tx, "a")), tx -> set.add(tx, "a"));
    set.asSet().add("a");
    assertServedSinglyAndInOrder(tx -> tx.check(set.add(tx, "a")), tx -> set.remove(tx, "a"));
  }

  @ParameterizedTest
  @EnumSource
  void sweepsWakeNoSleeperOnOtherKeys(MapKind kind) {
    TxnMap<Integer, Integer> map = kind.create(stm);
    // A thread sweeps the slots that it has made itself first.
    map.asMap().put(-1, 0);
    map.asMap().remove(-1);
    Rival<Boolean> sleeper = asleepIn(tx -> tx.check(map.containsKey(tx, -1)), () -> {});
    attempts.set(0);
    for (int key = 0; key < 2_000; key++) {
      map.asMap().put(key, 0);
      map.asMap().remove(key);
    }
    map.asMap().put(-1, 0);
    sleeper.result();
    assertThat(attempts).hasValue(1);
  }

  @Test
  void aValueThatIsTakenOutChangedAndPutBackWakesAllItsSleepers() {
    TxnMap<String, AtomicInteger> map = TxnMap.create(stm);
    AtomicInteger job = new AtomicInteger();
    map.asMap().put("job", job);
    Block<RuntimeException> wait = tx -> tx.check(map.containsKey(tx, "job") && job.get() == 1);
    List<Rival<Boolean>> sleepers =
        IntStream.range(0, WAITERS).mapToObj(unused -> asleepIn(wait, () -> {})).toList();
    map.asMap().remove("job");
    job.set(1);
    map.asMap().put("job", job);
    assertThat(sleepers).allMatch(Rival::result);
  }

  @Test
  void aKeyInARangeWakesItsSleeperThoughTheSizeIsRestored() {
    TxnSortedMap<Integer, Integer> map = TxnSortedMap.create(stm);
    map.asMap().put(99, 0);
    Block<RuntimeException> wait = tx -> tx.check(!map.headMap(10, true).isEmpty(tx));
    List<Rival<Boolean>> sleepers = List.of(asleepIn(wait, () -> {}), asleepIn(wait, () -> {}));
    map.asMap().put(5, 0);
    map.asMap().remove(99);
    assertThat(sleepers).allMatch(Rival::result);
  }

  private void assertServedSinglyAndInOrder(
      Block<RuntimeException> take, Block<RuntimeException> give) throws InterruptedException {
    BlockingQueue<Integer> served = new LinkedBlockingQueue<>();
    IntStream.range(0, WAITERS).forEach(place -> asleepIn(take, () -> served.add(place)));
    attempts.set(0);
    int overtaken = 0;
    for (int i = 0, last = -1; i < WAITERS; i++) {
      stm.atomic(give);
      int place = served.take();
      overtaken += place < last ? 1 : 0;
      last = place;
    }
    // A waiter that loses its processor for long also loses its turn.
    assertThat(overtaken).isLessThan(WAITERS / 5);
    assertThat(attempts.get()).isLessThan(3 * WAITERS);
  }

  private Rival<Boolean> asleepIn(Block<RuntimeException> block, Runnable afterwards) {
    long waits = stm.statistics().waits();
    Rival<Boolean> rival = Rival.run(() -> {
      stm.atomic(tx -> {
        attempts.incrementAndGet();
        block.run(tx);
      });
      afterwards.run();
    });
    while (stm.statistics().waits() == waits && !rival.task().isDone()) {
      LockSupport.parkNanos(50_000);
    }
    return rival;
  }
}
