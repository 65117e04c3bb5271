package dev.opaline.litmus.schedule;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Stand-ins for the JDK's methods that wait, wake or choose at random; see
 * {@link JdkCalls#modelOf}. A timed park is one round of a polling loop, and only such parks move
 * the clock, of which each thread has its own. So a bounded wait ends both ways.
 */
@SuppressWarnings("UnusedVariable") // Each has the parameters of the method that it stands for.
public final class Models {
  private static final String STATE = "state";
  private static final String PERMIT = "permit";

  private Models() {}

  public static void onSpinWait(String site) {
    actor().spin(site);
  }

  @SuppressWarnings("NamedLikeContextualKeyword") // It has the name of the method it stands for.
  public static void yield(String site) {
    actor().spin(site);
  }

  public static long nanoTime(String site) {
    return actor().nanos;
  }

  public static void parkNanos(long nanos, String site) {
    actor().nap(nanos, site);
  }

  public static void parkNanos(Object blocker, long nanos, String site) {
    parkNanos(nanos, site);
  }

  /** A timer never rings, so that it cannot make up for a wake-up that was lost. */
  public static Executor delayedExecutor(long delay, TimeUnit unit, Executor then, String site) {
    return task -> {};
  }

  public static void park(Object blocker, String site) {
    Actor actor = actor();
    Location permit = actor.access(Thread.currentThread(), PERMIT, true, true, site);
    while (permit.count == 0) {
      actor.awaitChange(permit, site);
      actor.access(Thread.currentThread(), PERMIT, true, true, site);
    }
    permit.count = 0;
  }

  public static void unpark(Thread thread, String site) {
    actor().access(thread, PERMIT, true, true, site).count = 1;
  }

  public static boolean tryLock(ReentrantLock lock, String site) {
    Hooks.access(lock, STATE, true, false, site);
    if (lock.isLocked()) {
      return lock.tryLock();
    }
    Hooks.access(lock, STATE, true, true, site);
    return lock.tryLock();
  }

  public static void lockInterruptibly(ReentrantLock lock, String site) {
    while (!tryLock(lock, site)) {
      actor().awaitChange(site);
    }
  }

  public static void unlock(ReentrantLock lock, String site) {
    Hooks.access(lock, STATE, true, true, site);
    lock.unlock();
  }

  /** Cells get the same hashes in every run, and back-off is as short as can be. */
  public static int nextInt(ThreadLocalRandom random, String site) {
    return actor().execution.nextNumber();
  }

  public static int nextInt(ThreadLocalRandom random, int bound, String site) {
    return 0;
  }

  private static Actor actor() {
    return requireNonNull(Actor.current(), "Only an actor may wait, wake or make refs");
  }
}
