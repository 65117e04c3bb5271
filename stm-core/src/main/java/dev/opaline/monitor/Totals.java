package dev.opaline.monitor;

import dev.opaline.AbortCause;
import dev.opaline.HotSpot;
import dev.opaline.Statistics;
import java.util.List;
import java.util.Map;

/** The {@link Counters} of a memory at one time. */
public record Totals(
    long commits,
    Map<AbortCause, Long> abortsByCause,
    long waits,
    long escalations,
    long fences,
    long changes,
    List<HotSpot> hotSpots)
    implements Statistics {

  @Override
  public long aborts() {
    return abortsByCause.values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public long aborts(AbortCause cause) {
    return abortsByCause.getOrDefault(cause, 0L);
  }

  @Override
  public String toString() {
    String counts = "%d commits, %d aborts %s, %d waits, %d escalations, %d fences"
        .formatted(commits, aborts(), abortsByCause, waits, escalations, fences);
    return changes == 0 ? counts : counts + ", " + changes + " changes";
  }
}
