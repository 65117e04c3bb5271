package dev.opaline.wait;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A lock that admits one attempt at a time. Turns are numbered, so that a fence can wait for the
 * current one alone, and a holder can leave twice.
 *
 * <p>It is unfair for a while. Threads that take short turns without pause get most done if one has
 * many in a row, with the data in its own cache, so a thread that finds the lock busy stays away.
 * Those that stay away queue in the order they came, and only the first looks at the lock. After
 * about a millisecond of that it is <em>starving</em>, and the next turn is its own.
 *
 * <p>The first in the queue always parks with a timeout. So leaving needs no store-load fence: a
 * wake-up that is missed only makes that thread late.
 */
public class Turnstile {
  /** The number of no turn. */
  public static final long NONE = -1;

  private static final String WAITING = "for its turn";
  private static final int FIRST_SPINS = 16;
  private static final int LAST_SPINS = 512;

  /** The lock is busy if its counter moves by more than one in so many spins. */
  private static final int SPINS_PER_STEP = 4;

  private static final long NAP_NANOS = 20_000;
  private static final int NAPS_BEFORE_STARVING = 12;
  private static final VarHandle COUNTER =
      VarHandles.find(MethodHandles.lookup(), "counter", long.class);

  private final ReentrantLock queue = new ReentrantLock(true);

  /** Odd, and the number of the turn, while there is a holder. */
  private volatile long counter;

  private volatile @Nullable Thread starving;

  /** Returns the number of the turn that it has taken without waiting, or {@link #NONE}. */
  public long tryEnter() {
    return starving == null ? tryTake(counter) : NONE;
  }

  /** Odd while there is a holder. */
  public long counter() {
    return counter;
  }

  /** Does {@link #tryEnter} if the {@link #counter} is still this. */
  public boolean tryEnterAt(long seen) {
    return starving == null && tryTake(seen) != NONE;
  }

  public boolean hasStarvingThread() {
    return starving != null;
  }

  /** Ends the caller's turn, and wakes nobody. */
  public void leaveQuietly() {
    // Release: the next holder, and a fence that sees the turn over, see all that it did.
    COUNTER.setRelease(this, counter + 1);
  }

  private long tryTake(long seen) {
    // Volatile: acquires all that earlier holders did.
    return isFree(seen) && COUNTER.compareAndSet(this, seen, seen + 1) ? seen + 1 : NONE;
  }

  /** Waits for a turn, and returns its number. */
  public long enter(Deadline deadline) {
    long turn = tryEnter();
    return turn == NONE ? await(deadline) : turn;
  }

  /** Does {@link #enter} for a thread whose {@link #tryEnter} has just failed. */
  public long await(Deadline deadline) {
    long turn = spin();
    if (turn != NONE) {
      return turn;
    }
    First first = new First();
    deadline.lock(WAITING, queue);
    try {
      deadline.await(WAITING, first);
      return first.turn;
    } finally {
      starving = null;
      queue.unlock();
    }
  }

  /** Ends a turn, unless that is over or is {@link #NONE}. */
  public void leave(long turn) {
    if (isCurrent(turn)) {
      leaveQuietly();
      Thread next = starving;
      if (next != null) {
        LockSupport.unpark(next);
      }
    }
  }

  public boolean isCurrent(long turn) {
    return counter == turn;
  }

  /** Returns a test of whether the turn that is under way now, if any, has ended. */
  public BooleanSupplier endOfTurn() {
    long seen = counter;
    return () -> isFree(seen) || counter != seen;
  }

  /** Looks ever more seldom, since each look takes the holder's cache line away. */
  private long spin() {
    long before = counter;
    for (int spins = FIRST_SPINS; spins <= LAST_SPINS && starving == null; spins *= 2) {
      for (int spin = 0; spin < spins; spin++) {
        Thread.onSpinWait();
      }
      long now = counter;
      long turn = now - before > spins / SPINS_PER_STEP ? NONE : tryTake(now);
      if (turn != NONE) {
        return turn;
      }
      before = now;
    }
    return NONE;
  }

  private static boolean isFree(long counter) {
    return (counter & 1) == 0;
  }

  /** The wait of the thread that is first in the queue. */
  private final class First implements Deadline.Poll {
    long turn = NONE;

    @Override
    public long next(int round) {
      if (round == NAPS_BEFORE_STARVING) {
        starving = Thread.currentThread();
      }
      turn = tryTake(counter);
      if (turn != NONE) {
        return DONE;
      }
      return round < NAPS_BEFORE_STARVING ? NAP_NANOS : Polling.pause(round);
    }
  }
}
