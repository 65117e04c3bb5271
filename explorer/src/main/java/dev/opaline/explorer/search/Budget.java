package dev.opaline.explorer.search;

import java.time.Duration;

/** How far a search may go. The random schedules that follow get a fifth as much again. */
public record Budget(Duration time, long schedules, long seed) {
  Budget forRandomSchedules() {
    return new Budget(time.dividedBy(5), Math.max(1, schedules / 5), seed);
  }

  boolean isTimeUp(long startNanos) {
    return Duration.ofNanos(System.nanoTime() - startNanos).compareTo(time) >= 0;
  }
}
