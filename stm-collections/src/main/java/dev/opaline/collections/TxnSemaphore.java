package dev.opaline.collections;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.probe.Probe;

/**
 * A transactional counting semaphore. Those who wait are woken one at a time in the order they
 * came, and one that needs more permits than there are lets the next go first. Releases do not
 * conflict with each other.
 *
 * <pre>{@code
 * TxnSemaphore connections = TxnSemaphore.create(stm, 10);
 * stm.atomic(tx -> connections.acquire(tx));
 * try {
 *   query();
 * } finally {
 *   stm.uninterruptibly().atomic(tx -> connections.release(tx));
 * }
 * }</pre>
 *
 * <p>A negative number of permits throws {@link IllegalArgumentException}.
 */
public final class TxnSemaphore {
  private final String name;
  private final LongRef available;

  private TxnSemaphore(Home home, int permits) {
    name = home.name;
    available = home.longRef(checked(permits));
  }

  /** Makes a semaphore that starts with so many permits. Releases can take it beyond that. */
  public static TxnSemaphore create(Stm stm, int permits) {
    return create(stm, Home.nameFor(TxnSemaphore.class), permits);
  }

  /** Makes a named semaphore that starts with so many permits. */
  public static TxnSemaphore create(Stm stm, String name, int permits) {
    return new TxnSemaphore(new Home(stm, name), permits);
  }

  /** Takes a permit, or {@linkplain Txn#retry retries} if there is none. */
  public void acquire(Txn tx) {
    acquire(tx, 1);
  }

  /** Takes so many permits, or {@linkplain Txn#retry retries} if there are fewer. */
  public void acquire(Txn tx, int permits) {
    tx.check(tryAcquire(tx, permits));
  }

  /** Takes a permit if there is one, and tells whether there was. */
  public boolean tryAcquire(Txn tx) {
    return tryAcquire(tx, 1);
  }

  /** Takes so many permits or none, and tells whether it took them. */
  public boolean tryAcquire(Txn tx, int permits) {
    long left = available.get(tx) - checked(permits);
    if (left >= 0 && permits > 0) {
      available.set(tx, left);
    }
    return left >= 0;
  }

  /** Adds a permit. */
  public void release(Txn tx) {
    release(tx, 1);
  }

  /** Adds so many permits. */
  public void release(Txn tx, int permits) {
    if (checked(permits) > 0) {
      available.add(tx, permits);
    }
  }

  /** Counts the permits, up to {@link Integer#MAX_VALUE}. This conflicts with every update. */
  public int availablePermits(Txn tx) {
    return (int) Math.min(available.get(tx), Integer.MAX_VALUE);
  }

  /** Shows the name and the permits, as {@linkplain dev.opaline.collections a glimpse}. */
  @Override
  public String toString() {
    return name + "=" + Probe.peek(available);
  }

  private static int checked(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException("A number of permits cannot be negative: " + permits);
    }
    return permits;
  }
}
