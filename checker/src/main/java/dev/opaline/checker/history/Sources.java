package dev.opaline.checker.history;

import dev.opaline.checker.history.Event.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The write that each read reads from. Its value tells, if only one write of that value could be
 * meant. Otherwise the engine's versions tell, if the trace has any: a read is of what was released
 * by a transaction that it claims to depend on, or else of the last write to commit.
 */
public final class Sources {
  private record Value(Variable variable, long bits) {
    static Value of(Event access) {
      return new Value(access.variable(), access.value());
    }
  }

  /** A variable as it was released by the transaction that would have committed at this version. */
  private record Release(Variable variable, long version) {}

  private final Map<Release, Event> uncommitted = new HashMap<>();
  private final @Nullable Event[] sources;
  private @Nullable Event firstAmbiguous;

  public Sources(Trace trace) {
    sources = new Event[trace.length()];
    Map<Value, List<Event>> writes = new HashMap<>();
    for (Event event : trace.events()) {
      if (event.kind() == Kind.WRITE) {
        writes.computeIfAbsent(Value.of(event), first -> new ArrayList<>(1)).add(event);
      }
    }
    trace.transactions().stream()
        .filter(txn -> txn.status() != Txn.Status.COMMITTED && txn.snapshot() != Txn.UNCLAIMED)
        .forEach(this::noteReleases);
    Optional<ClaimedOrder> claimed = ClaimedOrder.of(trace);
    List<Txn> order = new ArrayList<>(trace.transactions());
    claimed.ifPresent(claims -> order.sort(claims::compare));
    Map<Value, Event> committed = new HashMap<>();
    for (Txn txn : order) {
      Map<Variable, Event> own = new HashMap<>();
      Set<Long> dependencies = new TreeSet<>(Comparator.reverseOrder());
      for (Event event : txn.events()) {
        if (event.kind() == Kind.WRITE) {
          own.put(event.variable(), event);
        } else if (event.kind() == Kind.DEPEND) {
          dependencies.add(event.value());
        } else if (event.kind() == Kind.READ) {
          Event nearest =
              own.getOrDefault(event.variable(), released(event.variable(), dependencies));
          List<Event> candidates = writes.getOrDefault(Value.of(event), List.of());
          resolve(event, nearest, candidates, claimed.isPresent() ? committed : null);
        }
      }
      if (txn.status() == Txn.Status.COMMITTED) {
        own.values().forEach(write -> committed.put(Value.of(write), write));
      }
    }
  }

  /** Null for a read of the initial value, or of one that nobody wrote. */
  public @Nullable Event of(Event read) {
    return sources[read.time()];
  }

  /** A read that could have had its value from more than one place, if there is one. */
  public Optional<Event> ambiguousRead() {
    return Optional.ofNullable(firstAmbiguous);
  }

  private void noteReleases(Txn txn) {
    Map<Variable, Event> own = new HashMap<>();
    for (Event event : txn.events()) {
      if (event.kind() == Kind.WRITE) {
        own.put(event.variable(), event);
      } else if (event.kind() == Kind.RELEASE && own.containsKey(event.variable())) {
        uncommitted.put(
            new Release(event.variable(), txn.snapshot() + 1), own.get(event.variable()));
      }
    }
  }

  private @Nullable Event released(Variable variable, Set<Long> versionsLatestFirst) {
    for (long version : versionsLatestFirst) {
      Event write = uncommitted.get(new Release(variable, version));
      if (write != null) {
        return write;
      }
    }
    return null;
  }

  /** {@code nearest} is the reader's own write, or else one that was released to it. */
  private void resolve(
      Event read,
      @Nullable Event nearest,
      List<Event> candidates,
      @Nullable Map<Value, Event> committedEarlier) {
    boolean initial = read.value() == read.variable().initial();
    if (nearest != null && nearest.value() == read.value()) {
      sources[read.time()] = nearest;
    } else if (candidates.size() == 1 && !initial) {
      sources[read.time()] = candidates.get(0);
    } else if (!candidates.isEmpty()) {
      Event claimed = committedEarlier == null ? null : committedEarlier.get(Value.of(read));
      sources[read.time()] = claimed;
      // Versions that leave the read with no source are wrong, or silent about uncommitted writes.
      boolean settled = claimed != null || (committedEarlier != null && initial);
      if (!settled && firstAmbiguous == null) {
        firstAmbiguous = read;
      }
    }
  }
}
