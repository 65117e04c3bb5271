package dev.opaline.recorder;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;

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
  private static final int CAPACITY = 1 << 13;
  private static final long SHORTEST_NAP = MICROSECONDS.toNanos(20);
  private static final long LONGEST_NAP = MILLISECONDS.toNanos(20);

  private final MpscVarHandleArrayQueue<Event> queue = new MpscVarHandleArrayQueue<>(CAPACITY);
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private final Consumer<Event> consumer;
  private final Thread thread = new Thread(this::consume, "opaline-recorder");
  private volatile boolean closed;

  private Channel(Consumer<Event> consumer) {
    this.consumer = consumer;
  }

  static Channel open(Consumer<Event> consumer) {
    Channel channel = new Channel(consumer);
    channel.thread.setDaemon(true);
    channel.thread.start();
    return channel;
  }

  /** Waits while the queue is full. Once the channel is closed, does nothing. */
  void send(Event batch) {
    while (!closed && !queue.offer(batch)) {
      LockSupport.unpark(thread);
      LockSupport.parkNanos(this, SHORTEST_NAP);
    }
  }

  /** Returns when all that was sent before this call has been consumed. */
  void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      drained.join();
    } catch (CompletionException e) {
      throw new IllegalStateException("The recorder's thread failed.", e.getCause());
    }
  }

  private void consume() {
    try {
      long nap = SHORTEST_NAP;
      while (!closed) {
        int batches = queue.drain(consumer::accept, CAPACITY);
        if (batches < CAPACITY) {
          nap = batches > 0 ? SHORTEST_NAP : Math.min(2 * nap, LONGEST_NAP);
          LockSupport.parkNanos(this, nap);
        }
      }
      for (Event batch = queue.poll(); batch != null; batch = queue.poll()) {
        consumer.accept(batch);
      }
      drained.complete(null);
    } catch (Throwable failure) {
      closed = true;
      drained.completeExceptionally(failure);
    }
  }
}
