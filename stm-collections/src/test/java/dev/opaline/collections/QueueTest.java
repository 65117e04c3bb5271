package dev.opaline.collections;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Stm;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource
class QueueTest {
  private final Stm stm;

  QueueTest(Engine engine) {
    stm = engine.create();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1_025})
  void drainingKeepsTheCapacity(int capacity) {
    BlockingQueue<Integer> queue = bounded(capacity);
    List<Runnable> drains = List.of(
        () -> queue.drainTo(new ArrayList<>()),
        () -> queue.drainTo(new ArrayList<>(), 1),
        queue::clear,
        () -> queue.remove(2),
        () -> queue.removeIf(element -> element % 2 == 0),
        queue::poll);
    for (Runnable drain : drains) {
      drain.run();
      int room = queue.remainingCapacity();
      IntStream.range(0, room).forEach(queue::add);
      assertThat(queue.offer(0)).isFalse();
      assertThat(queue.toArray()).hasSize(capacity);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100_000, Integer.MAX_VALUE})
  void aBacklogDoesNotStarveTheConsumer(int capacity) {
    TxnQueue<Integer> queue = TxnQueue.bounded(stm, capacity);
    IntStream.range(0, 20_000).forEach(queue.asQueue()::add);
    Rival<Boolean> producer =
        Rival.run(() -> IntStream.range(20_000, 40_000).forEach(queue.asQueue()::add));
    AtomicInteger attempts = new AtomicInteger();
    for (int expected = 0; expected < 10_000; expected++) {
      int taken = stm.compute(tx -> {
        attempts.incrementAndGet();
        return queue.take(tx);
      });
      assertThat(taken).isEqualTo(expected);
    }
    producer.result();
    assertThat(attempts).hasValue(10_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, Integer.MAX_VALUE})
  void takeWaitsForAnElement(int capacity) {
    BlockingQueue<Integer> queue = bounded(capacity);
    Rival<Integer> consumer = Rival.start(queue::take).asleep();
    queue.add(7);
    assertThat(consumer.result()).isEqualTo(7);
  }

  @Test
  void putWaitsForRoom() {
    BlockingQueue<Integer> queue = bounded(1);
    queue.add(1);
    Rival<Boolean> producer =
        Rival.start(() -> queue.offer(2, Long.MAX_VALUE, DAYS)).asleep();
    queue.clear();
    assertThat(producer.result()).isTrue();
    assertThat(queue).containsExactly(2);
  }

  @Test
  void timedCallsGiveUpInsideAndOutsideABlock() throws InterruptedException {
    BlockingQueue<Integer> queue = bounded(1);
    long start = System.nanoTime();
    assertThat(queue.poll(20, MILLISECONDS)).isNull();
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(20));
    assertThat(queue.poll(-1, DAYS)).isNull();
    stm.atomic(tx -> {
      assertThat(queue.poll(5, MILLISECONDS)).isNull();
      assertThat(queue.offer(1, 0, DAYS)).isTrue();
    });
    assertThat(queue.offer(2, 5, MILLISECONDS)).isFalse();
    assertThat(queue.poll(0, DAYS)).isOne();
  }

  @Test
  void anInterruptThrowsAndClearsTheFlag() {
    BlockingQueue<Integer> full = bounded(1);
    full.add(0);
    List<Callable<?>> waits = List.of(
        () -> bounded(1).take(),
        () -> bounded(1).poll(1, DAYS),
        () -> full.offer(1, 1, DAYS),
        () -> {
          full.put(1);
          return null;
        });
    for (Callable<?> wait : waits) {
      Rival<Boolean> waiter = Rival.start(() -> {
        assertThatThrownBy(wait::call).isInstanceOf(InterruptedException.class);
        return Thread.currentThread().isInterrupted();
      });
      waiter.asleep().thread().interrupt();
      assertThat(waiter.result()).isFalse();
    }
    Thread.currentThread().interrupt();
    assertThatThrownBy(full::take).isInstanceOf(InterruptedException.class);
    assertThat(full).containsExactly(0);
  }

  @Test
  void anIteratorRemovesTheDuplicateThatItReturned() {
    BlockingQueue<Integer> queue = bounded(4);
    queue.addAll(List.of(0, 1, 2, 1));
    Iterator<Integer> iterator = queue.iterator();
    queue.remove();
    iterator.forEachRemaining(element -> {});
    iterator.remove();
    assertThat(queue).containsExactly(1, 2);
  }

  @Test
  void badArgumentsAreRefused() {
    TxnQueue<Integer> queue = TxnQueue.unbounded(stm);
    assertThatThrownBy(() -> bounded(0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> queue.asQueue().drainTo(queue.asQueue()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private BlockingQueue<Integer> bounded(int capacity) {
    return TxnQueue.<Integer>bounded(stm, capacity).asQueue();
  }
}
