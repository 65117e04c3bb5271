package dev.opaline.engine;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/** Admits one attempt at a time. Those that have to park are admitted in the order they came. */
public final class Turnstile {
  private static final int SPINS = 1 << 10;

  /** Behind so many, a spin cannot succeed, and takes a processor from those who are ahead. */
  private static final int CROWD = 8;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final AtomicInteger queued = new AtomicInteger();

  public Turnstile() {}

  /** Waits for the attempt's turn, for as long as its patience lasts. */
  public void enter(Attempt attempt) {
    if (spinForLock()) {
      return;
    }
    queued.incrementAndGet();
    try {
      attempt.patience().await("for its turn", this::lock);
    } finally {
      queued.decrementAndGet();
    }
  }

  public boolean isHeld() {
    return lock.isHeldByCurrentThread();
  }

  /** Ends the calling thread's turn, if it has one. */
  public void leave() {
    if (isHeld()) {
      lock.unlock();
    }
  }

  /** Spares short turns a context switch each, and never overtakes a thread that has parked. */
  private boolean spinForLock() {
    for (int spin = 0; spin < SPINS; spin++) {
      if (!lock.hasQueuedThreads() && lock.tryLock()) {
        return true;
      }
      if (queued.get() >= CROWD) {
        return false;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  private boolean lock(long timeoutNanos) throws InterruptedException {
    if (timeoutNanos != Patience.FOREVER) {
      return lock.tryLock(timeoutNanos, NANOSECONDS);
    }
    lock.lockInterruptibly();
    return true;
  }
}
