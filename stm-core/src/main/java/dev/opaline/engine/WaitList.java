package dev.opaline.engine;

import org.jspecify.annotations.Nullable;

/** The sleepers that a write to one cell must wake. Joining and leaving take constant time. */
final class WaitList {
  /** Volatile, so that a committer can find the list empty without taking its monitor. */
  private volatile @Nullable Entry first;

  /** Counts the wake-ups. An entry from an earlier round is off the list, and is left alone. */
  private long round;

  /** One sleeper's place in one list. */
  final class Entry {
    private final Sleeper sleeper;
    private final long joinedIn = round;
    private @Nullable Entry previous;
    private @Nullable Entry next;

    private Entry(Sleeper sleeper) {
      this.sleeper = sleeper;
    }

    void leave() {
      remove(this);
    }
  }

  /** Returns null if the sleeper was the last to join, as when it has read the cell twice. */
  synchronized @Nullable Entry join(Sleeper sleeper) {
    Entry second = first;
    if (second != null && second.sleeper == sleeper) {
      return null;
    }
    Entry entry = new Entry(sleeper);
    entry.next = second;
    if (second != null) {
      second.previous = entry;
    }
    first = entry;
    return entry;
  }

  void wakeAll() {
    if (first != null) {
      for (Entry entry = takeAll(); entry != null; entry = entry.next) {
        entry.sleeper.wake();
      }
    }
  }

  private synchronized @Nullable Entry takeAll() {
    Entry taken = first;
    first = null;
    round++;
    return taken;
  }

  private synchronized void remove(Entry entry) {
    if (entry.joinedIn != round) {
      return;
    }
    if (entry.previous == null) {
      first = entry.next;
    } else {
      entry.previous.next = entry.next;
    }
    if (entry.next != null) {
      entry.next.previous = entry.previous;
    }
    entry.previous = null;
    entry.next = null;
  }
}
