package dev.opaline.wait;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The sleepers that have read one cell. They are woken one at a time, in the order they came, and
 * only while the cell differs from what they saw.
 *
 * <p>A sleeper is <em>due</em> if the cell's committed value is not the one that it saw. The first
 * that is due gets the <em>turn</em>, and passes it on when it {@linkplain Sleeper#leave leaves},
 * which it does however its transaction goes on. If it has put the old value back by then, as by
 * taking the only item, nobody is due any more: the others would read what they read before, and
 * retry again. A write of the value that is already there can only be meant as a signal, and makes
 * all due for good.
 *
 * <p><b>No wake-up is lost.</b> Each method ends in {@link #dispatch}, or makes nobody due. So
 * whenever a sleeper is due, some sleeper has the turn, is awake, and has yet to leave. Committers
 * call {@link #written} before they let go of the cell, so this list sees its values in order.
 *
 * <p><b>No sleeper starves.</b> If the cell keeps changing, the first in line can wake, retry and
 * be due again for ever. So when the turn has gone back to the front {@link #MAX_LAPS} times and no
 * holder's transaction has ended, it goes to those that have been due the longest. Only a sleeper
 * ahead of those can end and restart the count, and it comes back with a later ticket.
 *
 * <p>The holder of the turn runs the user's code, which may take any time. A timer takes the turn
 * from one that is slow, and waits twice as long for the next.
 */
public final class WaitList {
  private static final long FIRST_TURN_NANOS = MILLISECONDS.toNanos(25);
  private static final int DOUBLINGS_WHILE_PARKED = 5;
  private static final int MAX_LAPS = 8;

  /** The oldest first. None is empty. */
  private final List<Group> groups = new ArrayList<>(1);

  private @Nullable Sleeper turn;
  private long lastTicket;
  private int laps;
  private int turnsGiven;
  private boolean timerSet;
  private int slowTurnsInARow;

  /** Sleepers that have seen the same value. */
  final class Group {
    /** The ticket of the sleeper that had nobody to join. */
    final long founder;

    private final TreeSet<Sleeper> sleepers = new TreeSet<>();
    private final long bits;
    private final @Nullable Object object;
    private boolean due;
    private boolean signalled;

    private Group(long founder, long bits, @Nullable Object object) {
      this.founder = founder;
      this.bits = bits;
      this.object = object;
    }

    @SuppressWarnings("ReferenceEquality") // The user's equals must not run in a commit.
    private boolean hasSeen(long bits, @Nullable Object object) {
      return this.bits == bits && this.object == object;
    }

    /** Returns a sleeper for the caller to wake, if the turn has passed to one. */
    @Nullable
    Sleeper leave(Sleeper sleeper) {
      return remove(this, sleeper);
    }
  }

  /** Returns null if the sleeper is in that group already, as when it has read the cell twice. */
  synchronized @Nullable Group join(Sleeper sleeper, long bits, @Nullable Object object) {
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      if (!group.due && group.hasSeen(bits, object)) {
        return group.sleepers.add(sleeper) ? group : null;
      }
    }
    Group group = new Group(sleeper.ticket(), bits, object);
    group.sleepers.add(sleeper);
    groups.add(group);
    return group;
  }

  /** Hears of a commit to the cell. Returns a sleeper to wake once the cell is let go, or null. */
  public synchronized @Nullable Sleeper written(long bits, @Nullable Object object) {
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      boolean same = group.hasSeen(bits, object);
      group.signalled |= same && !group.due;
      group.due = group.signalled || !same;
    }
    return dispatch();
  }

  public synchronized boolean isEmpty() {
    return groups.isEmpty();
  }

  private synchronized @Nullable Sleeper remove(Group group, Sleeper sleeper) {
    takeOut(group, sleeper);
    if (turn == sleeper) {
      turn = null;
      laps = sleeper.sleepsAgain ? laps : 0;
    }
    return dispatch();
  }

  private void takeOut(Group group, Sleeper sleeper) {
    if (group.sleepers.remove(sleeper) && group.sleepers.isEmpty()) {
      groups.remove(group);
    }
  }

  /** Gives the turn, if nobody has it, to the first sleeper that is due, and returns that one. */
  private @Nullable Sleeper dispatch() {
    Group first = firstDue();
    if (first == null) {
      laps = 0;
      return null;
    }
    Sleeper next = null;
    if (turn == null) {
      next = first.sleepers.first();
      takeOut(first, next);
      turn = next;
      turnsGiven++;
      if (next.ticket() <= lastTicket && laps < MAX_LAPS) {
        laps++;
      }
      lastTicket = next.ticket();
    }
    if (!timerSet && !groups.isEmpty()) {
      int timed = turnsGiven;
      Polling.later(FIRST_TURN_NANOS << slowTurnsInARow, () -> ring(timed));
      timerSet = true;
    }
    return next;
  }

  private @Nullable Group firstDue() {
    Group first = null;
    for (int i = 0; i < groups.size() && (first == null || laps < MAX_LAPS); i++) {
      Group group = groups.get(i);
      if (group.due
          && (first == null || group.sleepers.first().compareTo(first.sleepers.first()) < 0)) {
        first = group;
      }
    }
    return first;
  }

  private synchronized void ring(int timed) {
    timerSet = false;
    if (turn != null && turnsGiven == timed && firstDue() != null) {
      // One that is still parked only lacks a processor, which should not cost it its place.
      if (!turn.isParked() || slowTurnsInARow >= DOUBLINGS_WHILE_PARKED) {
        turn = null;
      }
      slowTurnsInARow++;
    } else {
      slowTurnsInARow = 0;
    }
    Sleeper next = dispatch();
    if (next != null) {
      next.wake();
    }
  }
}
