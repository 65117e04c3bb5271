package dev.opaline.recorder;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Carries batches of events from any thread to one consumer, in one order.
 *
 * <p>A sender claims its slot with a compare-and-set on one counter. That puts all batches in a
 * total order, and whatever a thread did before a batch happens before whatever follows a later
 * one.
 *
 * <p>The consumer naps when it has caught up. Following the senders slot by slot would have it take
 * from them the cache lines that they are still writing.
 */
final class Channel {
  static final int CAPACITY = 1 << 13;
  private static final long SHORTEST_NAP = MICROSECONDS.toNanos(20);
  private static final long LONGEST_NAP = MILLISECONDS.toNanos(20);

  /**
   * Less than the consumer needs to empty the queue. Senders that come back much sooner keep taking
   * its core, only to fill the few slots that it has freed.
   */
  private static final long WAIT_FOR_ROOM = MICROSECONDS.toNanos(500);

  private final MpscVarHandleArrayQueue<Event> queue = new MpscVarHandleArrayQueue<>(CAPACITY);
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private final Consumer<Event> consumer;
  private final Runnable atEnd;
  private final Thread thread = new Thread(this::consume, "opaline-recorder");
  private volatile boolean closed;

  /**
   * Why events have been lost, which ends the recording. An error between claiming a slot and
   * filling it leaves a hole that the consumer can never pass. Senders set this field directly,
   * because after a stack overflow they have no room for a call.
   */
  volatile @Nullable Throwable failure;

  private Channel(Consumer<Event> consumer, Runnable atEnd) {
    this.consumer = consumer;
    this.atEnd = atEnd;
  }

  static Channel open(Consumer<Event> consumer) {
    return open(consumer, () -> {});
  }

  /** Opens a channel that runs {@code atEnd} on the consumer's thread, after the last batch. */
  static Channel open(Consumer<Event> consumer, Runnable atEnd) {
    Channel channel = new Channel(consumer, atEnd);
    channel.thread.setDaemon(true);
    channel.thread.start();
    return channel;
  }

  /** Waits while the queue is full. Once the channel is closed or has failed, does nothing. */
  void send(Event batch) {
    while (isOpen() && !queue.offer(batch)) {
      LockSupport.unpark(thread);
      LockSupport.parkNanos(this, WAIT_FOR_ROOM);
    }
  }

  /**
   * Returns when all that was sent before this call has been consumed.
   *
   * @throws IllegalStateException if events were lost; the consumer has stopped all the same
   */
  void close() {
    closed = true;
    LockSupport.unpark(thread);
    stopped.join();
    if (failure != null) {
      throw new IllegalStateException(
          "The recording was cut short by " + failure + ", so it has no verdict.", failure);
    }
  }

  private boolean isOpen() {
    return !closed && failure == null;
  }

  private void consume() {
    try {
      long nap = SHORTEST_NAP;
      while (isOpen()) {
        int batches = queue.drain(consumer::accept, CAPACITY);
        if (batches < CAPACITY) {
          nap = batches > 0 ? SHORTEST_NAP : Math.min(2 * nap, LONGEST_NAP);
          LockSupport.parkNanos(this, nap);
        }
      }
      // Not poll(), which spins at an unfilled slot and would never notice a failure.
      while (failure == null && !queue.isEmpty()) {
        if (queue.drain(consumer::accept, CAPACITY) == 0) {
          LockSupport.parkNanos(this, SHORTEST_NAP);
        }
      }
      atEnd.run();
    } catch (Throwable thrown) {
      failure = thrown;
    } finally {
      // After a failure, what is left would keep its values alive.
      queue.drain(lost -> {}, CAPACITY);
      stopped.complete(null);
    }
  }
}
