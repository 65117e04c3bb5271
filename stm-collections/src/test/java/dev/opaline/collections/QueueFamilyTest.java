package dev.opaline.collections;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Stm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Closing and batches on every queue, and what each of the queue's relatives adds. */
@ParameterizedClass
@EnumSource
class QueueFamilyTest {
  private final Stm stm;

  QueueFamilyTest(Engine engine) {
    stm = engine.create();
  }

  @ParameterizedTest
  @EnumSource
  void aClosedQueueIsDrainedAndThenEnds(QueueKind kind) throws InterruptedException {
    TxnBlockingQueue<Integer> queue = kind.create(stm);
    BlockingQueue<Integer> view = queue.asQueue();
    view.addAll(List.of(1, 2, 3));
    stm.atomic(queue::close);

    assertThat(stm.read(queue::isClosed)).isTrue();
    assertThat(view.offer(4) || view.offer(4, 1, DAYS)).isFalse();
    assertThatThrownBy(() -> view.put(4)).hasMessage("The queue jobs is closed");
    assertThatThrownBy(() -> view.add(4)).isInstanceOf(QueueClosedException.class);
    assertThat(view.remove(2)).isTrue();
    assertThat(List.of(view.take(), view.take())).containsExactly(1, 3);
    assertThat(view.poll(1, DAYS)).isNull();
    assertThatThrownBy(view::take).isInstanceOf(QueueClosedException.class);
    assertThatThrownBy(() -> stm.atomic(tx -> queue.takeUpTo(tx, 2)))
        .isInstanceOf(QueueClosedException.class);
  }

  @Test
  void closingEndsEveryWait() {
    TxnQueue<Integer> empty = TxnQueue.unbounded(stm);
    TxnQueue<Integer> full = TxnQueue.bounded(stm, 1);
    full.asQueue().add(0);
    List<Rival<Boolean>> waiters = Stream.of(empty, empty, empty, full, full)
        .map(queue -> Rival.run(() -> assertThatThrownBy(
                    () -> stm.atomic(queue == empty ? queue::take : tx -> queue.put(tx, 1)))
                .isInstanceOf(QueueClosedException.class))
            .asleep())
        .toList();
    stm.atomic(empty::close);
    stm.atomic(full::close);
    assertThat(waiters).allMatch(Rival::result);
  }

  @ParameterizedTest
  @EnumSource
  void aBatchWaitsForOneElementAndTakesAtMostItsLimit(QueueKind kind) {
    TxnBlockingQueue<Integer> queue = kind.create(stm);
    Rival<List<Integer>> taker =
        Rival.start(() -> stm.compute(tx -> queue.takeUpTo(tx, 2))).asleep();
    queue.asQueue().addAll(List.of(1, 2, 3));
    assertThat(taker.result()).containsExactly(1, 2);
    stm.atomic(tx -> {
      assertThat(queue.pollUpTo(tx, 0)).isEmpty();
      assertThat(queue.takeUpTo(tx, 5)).containsExactly(3);
      assertThat(queue.pollUpTo(tx, 5)).isEmpty();
      assertThatThrownBy(() -> queue.takeUpTo(tx, 0)).isInstanceOf(IllegalArgumentException.class);
    });
  }

  @ParameterizedTest
  @EnumSource
  void whatASinkRefusesStaysInTheQueue(QueueKind kind) {
    BlockingQueue<Integer> queue = kind.create(stm).asQueue();
    BlockingQueue<Integer> sink = new ArrayBlockingQueue<>(1);
    queue.addAll(List.of(1, 2, 3));
    assertThatThrownBy(() -> queue.drainTo(sink)).isInstanceOf(IllegalStateException.class);
    assertThat(sink).containsExactly(1);
    assertThat(queue).containsExactly(2, 3);
  }

  @Test
  void aPriorityQueueIsAStableSort() {
    Comparator<Integer> byTens = Comparator.comparing(number -> number / 10);
    TxnPriorityQueue<Integer> queue = TxnPriorityQueue.create(stm, byTens);
    List<Integer> model = new ArrayList<>();
    new Random(1).ints(1_000, -50, 100).forEach(number -> {
      if (number >= 0) {
        queue.asQueue().add(number);
        model.add(number);
        model.sort(byTens);
      } else {
        assertThat(queue.asQueue().poll()).isEqualTo(model.isEmpty() ? null : model.remove(0));
      }
    });
    assertThat(stm.read(queue::elements)).isEqualTo(model);
  }

  @Test
  void aDequeAgreesWithTheJdks() {
    List<BiFunction<BlockingDeque<Integer>, Integer, Object>> calls = List.of(
        BlockingDeque::offerFirst,
        BlockingDeque::offerLast,
        BlockingDeque::offerFirst,
        BlockingDeque::offerLast,
        BlockingDeque::removeFirstOccurrence,
        BlockingDeque::removeLastOccurrence,
        (deque, element) -> deque.pollFirst(),
        (deque, element) -> deque.pollLast(),
        (deque, element) -> deque.peekFirst() + " " + deque.peekLast(),
        (deque, element) -> deque.isEmpty() ? null : deque.descendingIterator().next());
    BlockingDeque<Integer> ours = TxnDeque.<Integer>bounded(stm, 6).asDeque();
    BlockingDeque<Integer> model = new LinkedBlockingDeque<>(6);
    Random random = new Random(1);
    for (int step = 0; step < 1_000; step++) {
      var call = calls.get(random.nextInt(calls.size()));
      int element = random.nextInt(3);
      assertThat(call.apply(ours, element)).isEqualTo(call.apply(model, element));
      assertThat(ours + " " + ours.size()).isEqualTo(model + " " + model.size());
    }
  }

  @Test
  void aDequesViewWaitsAtBothEnds() throws InterruptedException {
    BlockingDeque<Integer> deque = TxnDeque.<Integer>bounded(stm, 3).asDeque();
    Rival<Integer> taker = Rival.start(deque::takeLast).asleep();
    deque.addAll(List.of(1, 2));
    assertThat(taker.result()).isEqualTo(2);
    deque.putFirst(0);
    assertThat(deque.offerFirst(-1, 1, DAYS)).isTrue();
    assertThat(deque.offerFirst(-2, 0, DAYS)).isFalse();
    assertThat(deque.pollLast(1, DAYS)).isOne();
    assertThat(deque).containsExactly(-1, 0);
  }

  @Test
  void aSemaphoreGivesAllThePermitsAskedForOrNone() {
    TxnSemaphore semaphore = TxnSemaphore.create(stm, 2);
    Rival<Boolean> greedy =
        Rival.run(() -> stm.atomic(tx -> semaphore.acquire(tx, 3))).asleep();
    stm.atomic(tx -> {
      assertThat(semaphore.tryAcquire(tx, 3)).isFalse();
      assertThat(semaphore.tryAcquire(tx)).isTrue();
      assertThatThrownBy(() -> semaphore.release(tx, -1))
          .isInstanceOf(IllegalArgumentException.class);
      semaphore.release(tx, 3);
    });
    greedy.result();
    assertThat(stm.read(semaphore::availablePermits)).isOne();
  }
}
