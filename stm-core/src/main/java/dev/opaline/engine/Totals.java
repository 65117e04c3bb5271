package dev.opaline.engine;

import dev.opaline.AbortCause;
import dev.opaline.Statistics;
import java.util.Map;

/** The {@link Counters} of a memory at one time. */
public record Totals(
    long commits, Map<AbortCause, Long> abortsByCause, long waits, long escalations, long fences)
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
    return "%d commits, %d aborts %s, %d waits, %d escalations, %d fences"
        .formatted(commits, aborts(), abortsByCause, waits, escalations, fences);
  }
}
