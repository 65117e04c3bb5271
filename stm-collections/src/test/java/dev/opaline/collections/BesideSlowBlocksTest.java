package dev.opaline.collections;

import static dev.opaline.FencePolicy.AFTER_EVERY_TRANSACTION;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Stm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must end, or must not be lost, while another thread stays in a block. */
@ParameterizedClass
@EnumSource
class BesideSlowBlocksTest {
  @Parameter
  Engine engine;

  @Test
  void timedCallsEndAndLoseNothing() throws InterruptedException {
    Stm stm = engine.builder().fencePolicy(AFTER_EVERY_TRANSACTION).build();
    BlockingDeque<Integer> empty = TxnDeque.<Integer>unbounded(stm).asDeque();
    BlockingQueue<Integer> full = TxnQueue.<Integer>bounded(stm, 1).asQueue();
    full.add(1);
    Integer taken;
    try (SlowBlock unused = new SlowBlock(stm, tx -> {})) {
      assertThat(empty.poll(1, MILLISECONDS)).isNull();
      assertThat(empty.pollLast(1, MILLISECONDS)).isNull();
      assertThat(full.offer(2, 1, MILLISECONDS)).isFalse();
      taken = full.poll(1, MILLISECONDS);
    }
    assertThat(taken == null ? full.poll() : taken).isOne();
    assertThat(full).isEmpty();
  }

  @Test
  void callsThatDoNotWaitIgnoreAnInterruptAndKeepTheFlag() {
    Stm stm = engine.builder().fencePolicy(AFTER_EVERY_TRANSACTION).build();
    BlockingQueue<Integer> queue = TxnQueue.<Integer>unbounded(stm).asQueue();
    Map<Integer, Integer> map = TxnSortedMap.<Integer, Integer>create(stm).asMap();
    queue.addAll(List.of(1, 1, 1));
    map.putAll(Map.of(1, 1, 2, 1));
    List<Callable<Integer>> calls = List.of(
        queue::poll,
        () -> queue.drainTo(new ArrayList<>(), 1),
        queue::peek,
        () -> map.remove(2),
        () -> map.keySet().iterator().next());
    List<Rival<Integer>> callers = new ArrayList<>();
    try (SlowBlock unused = new SlowBlock(stm, tx -> {})) {
      for (Callable<Integer> call : calls) {
        Callable<Integer> interrupted = () -> {
          Thread.currentThread().interrupt();
          int result = call.call();
          return Thread.interrupted() ? result : 0;
        };
        callers.add(Rival.start(interrupted).asleep());
      }
    }
    assertThat(callers).allMatch(caller -> caller.result() == 1);
    assertThat(queue).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aSweepThatIsHeldUpHoldsUpNoCallerAndIsDoneLater(MapKind kind) {
    Stm stm = engine.create();
    TxnMap<Integer, Integer> map = kind.create(stm);
    IntStream.range(0, 3_000).forEach(key -> map.asMap().put(key, 0));
    List<SlowBlock> slow = new ArrayList<>();
    stm.atomic(tx -> {
      map.clear(tx);
      tx.afterCommit(() -> slow.add(new SlowBlock(stm, t -> {})));
    });
    slow.get(0).close();
    while (SweepingTest.slots(map) > 100) {
      LockSupport.parkNanos(100_000);
    }
    assertThat(map.asMap()).isEmpty();
  }

  @Test
  void toStringWaitsForNobody() {
    Stm stm = engine.create();
    TxnMap<String, Object> map = TxnMap.create(stm, "stock");
    TxnSortedMap<Integer, Integer> sorted = TxnSortedMap.create(stm, "agenda");
    TxnSet<String> set = TxnSet.create(stm, "seats");
    map.asMap().put("self", map);
    sorted.asMap().putAll(Map.of(1, 2, 3, 4, 5, 6));
    set.asSet().add("a");
    List<Object> all = new ArrayList<>(List.of(
        map, sorted.headMap(5, false).descendingMap(), set, TxnSemaphore.create(stm, "free", 3)));
    for (QueueKind kind : QueueKind.values()) {
      TxnBlockingQueue<Integer> queue = kind.create(stm);
      queue.asQueue().addAll(List.of(1, 2));
      stm.atomic(queue::close);
      all.add(queue);
    }
    long commits = stm.statistics().commits();
    try (SlowBlock unused = new SlowBlock(stm, tx -> {})) {
      assertThat(all.get(0).toString()).startsWith("stock={self=stock={").contains("...");
      assertThat(all.subList(1, 4)).hasToString("[agenda={3=4, 1=2}, seats=[a], free=3]");
      assertThat(all.subList(4, 8)).map(Object::toString).containsOnly("jobs=[1, 2] (closed)");
      assertThat(stm.statistics().commits()).isEqualTo(commits);
    }
  }
}
