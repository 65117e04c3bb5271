package dev.opaline.checker.history;

import dev.opaline.checker.history.Event.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The write that each read reads from. Its value tells, if only one write of that value could be
 * meant. Otherwise the engine's versions tell, if the trace has any.
 */
public final class Sources {
  private record Value(Variable variable, long bits) {
    static Value of(Event access) {
      return new Value(access.variable(), access.value());
    }
  }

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
    Optional<ClaimedOrder> claimed = ClaimedOrder.of(trace);
    List<Txn> order = new ArrayList<>(trace.transactions());
    claimed.ifPresent(claims -> order.sort(claims::compare));
    Map<Value, Event> committed = new HashMap<>();
    for (Txn txn : order) {
      Map<Variable, Event> own = new HashMap<>();
      for (Event event : txn.events()) {
        if (event.kind() == Kind.WRITE) {
          own.put(event.variable(), event);
        } else if (event.kind() == Kind.READ) {
          List<Event> candidates = writes.getOrDefault(Value.of(event), List.of());
          resolve(event, own, candidates, claimed.isPresent() ? committed : null);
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

  private void resolve(
      Event read,
      Map<Variable, Event> own,
      List<Event> candidates,
      @Nullable Map<Value, Event> committedEarlier) {
    Event ownWrite = own.get(read.variable());
    boolean initial = read.value() == read.variable().initial();
    if (ownWrite != null && ownWrite.value() == read.value()) {
      sources[read.time()] = ownWrite;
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
