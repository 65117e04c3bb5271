package dev.opaline.checker.race;

import java.util.Arrays;

/** An immutable vector clock: for each thread's slot, the latest time there that is in the past. */
final class Clock {
  static final Clock ZERO = new Clock(new long[0]);

  private final long[] times;

  private Clock(long[] times) {
    this.times = times;
  }

  /** Takes the array over. */
  static Clock of(long[] times) {
    return new Clock(times);
  }

  long at(int slot) {
    return slot < times.length ? times[slot] : 0;
  }

  Clock advance(int slot, long time) {
    long[] next = Arrays.copyOf(times, Math.max(times.length, slot + 1));
    next[slot] = time;
    return new Clock(next);
  }

  /** Allocates only if each clock knows something that the other does not. */
  Clock join(Clock other) {
    if (covers(other)) {
      return this;
    }
    if (other.covers(this)) {
      return other;
    }
    long[] joined = new long[Math.max(times.length, other.times.length)];
    for (int slot = 0; slot < joined.length; slot++) {
      joined[slot] = Math.max(at(slot), other.at(slot));
    }
    return new Clock(joined);
  }

  private boolean covers(Clock other) {
    if (other != this) {
      for (int slot = 0; slot < other.times.length; slot++) {
        if (other.times[slot] > at(slot)) {
          return false;
        }
      }
    }
    return true;
  }
}
