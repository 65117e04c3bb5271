package dev.opaline.litmus.atomic;

import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** The states that a search has been to, and whether a bound kept it from others. */
public final class Visits {
  /** A state and the way to it take about 200 bytes. */
  private static final long MAX_STATES = Runtime.getRuntime().maxMemory() / 1_000;

  private final Unrolling unrolling;
  private final Deadline deadline;
  private final Set<Object> states = new HashSet<>();
  private boolean cut;
  private boolean stopped;

  Visits(Unrolling unrolling, Deadline deadline) {
    this.unrolling = unrolling;
    this.deadline = deadline;
  }

  /** Returns whether it is new. */
  boolean add(Object state) {
    return states.add(state);
  }

  boolean mayGoOn() {
    stopped = stopped || states.size() > MAX_STATES || deadline.hasPassed();
    return !stopped;
  }

  void noteCut() {
    cut = true;
  }

  /** The bound for another search, if that could get further. */
  Optional<Unrolling> nextBound() {
    return cut && !stopped ? unrolling.raised(deadline) : Optional.empty();
  }

  public int count() {
    return states.size();
  }

  public Unrolling unrolling() {
    return unrolling;
  }

  /** Why some states have not been visited, if that is so. */
  public Optional<String> gap() {
    if (!stopped) {
      return cut ? Optional.of(unrolling.excuse()) : Optional.empty();
    }
    return Optional.of("%s ran out after %d states%s."
        .formatted(count() > MAX_STATES ? "Memory" : "Time", count(), unrolling.ifItMatters(cut)));
  }
}
