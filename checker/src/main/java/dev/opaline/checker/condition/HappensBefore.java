package dev.opaline.checker.condition;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Sources;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Definition 3.4 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in Transactional
 * Memory", less the pairs that follow by transitivity.
 *
 * <p>Client order puts all plain events in one chain. So two numbers say how any event stands to
 * them all, and no vector clock is needed: the last plain event before it, and the first after it.
 *
 * <p>The paper has no plain access inside a block. Here it is ordered with the block's own events
 * as they ran, and the block publishes it.
 */
final class HappensBefore {
  /** The parts of the relation, other than the order that {@link Txn#previous} gives. */
  enum Cause {
    CLIENT_ORDER(
        "plain order", "%s came before %s, and steps outside transactions keep their order."),
    AROUND_BLOCK("thread order", "%s came before %s on the same thread."),
    AFTER_FENCE("after fence", "%s began before %s did."),
    BEFORE_FENCE("before fence", "%s ended before %s."),
    PUBLICATION("publication", "%s came before a transaction that %s read from.");

    final String label;
    final String reason;

    Cause(String label, String reason) {
      this.label = label;
      this.reason = reason;
    }
  }

  /** For a publication, {@code to} stands for the read's response and not for its request. */
  record Edge(Event from, Event to, Cause cause) {}

  final List<Edge> edges = new ArrayList<>();

  private final Trace trace;
  private final Sources sources;
  private final List<Event> endedSinceLastFence = new ArrayList<>();
  private final Map<Txn, Event> lastPlainInside = new HashMap<>();
  private @Nullable Event lastPlain;
  private @Nullable Event lastFenceBegin;

  HappensBefore(Trace trace) {
    this.trace = trace;
    this.sources = new Sources(trace);
    trace.events().forEach(this::addEdgesTo);
  }

  /** By time: the time of the last plain event that happens before it, or -1. */
  int[] lastPlainBefore() {
    return spread(true);
  }

  /** By time: the time of the first plain event that it happens before, or {@link Txn#NEVER}. */
  int[] firstPlainAfter() {
    return spread(false);
  }

  private void addEdgesTo(Event event) {
    if (event.txn().isPlain()) {
      add(lastPlain, event, Cause.CLIENT_ORDER);
      lastPlain = event;
    }
    Txn txn = event.txn();
    if (txn.host() != txn) {
      add(endOf(txn.host().previous()), event, Cause.AROUND_BLOCK);
      lastPlainInside.put(txn.host(), event);
    } else if (event.time() == txn.begin()) {
      add(lastPlainInside.get(txn.previous()), event, Cause.AROUND_BLOCK);
    }
    switch (event.kind()) {
      case FENCE_BEGIN -> lastFenceBegin = event;
      case BEGIN -> add(lastFenceBegin, event, Cause.AFTER_FENCE);
      case COMMIT, ABORT -> endedSinceLastFence.add(event);
      case FENCE_END -> {
        endedSinceLastFence.forEach(end -> add(end, event, Cause.BEFORE_FENCE));
        endedSinceLastFence.clear();
      }
      case READ -> {
        Event write = sources.of(event);
        if (write != null && !event.txn().isPlain() && !write.txn().isPlain()) {
          add(endOf(write.txn().previous()), event, Cause.PUBLICATION);
          if (write.txn() != txn) {
            add(lastPlainInside.get(write.txn()), event, Cause.PUBLICATION);
          }
        }
      }
      default -> {}
    }
  }

  private void add(@Nullable Event from, Event to, Cause cause) {
    if (from != null) {
      edges.add(new Edge(from, to, cause));
    }
  }

  private @Nullable Event endOf(@Nullable Txn ended) {
    return ended == null ? null : trace.events().get(ended.end());
  }

  /** Floods from each plain event, starting with the one whose mark would win. */
  private int[] spread(boolean forwards) {
    IntArrayList[] neighbours = neighbours(forwards);
    int unmarked = forwards ? -1 : Txn.NEVER;
    int[] marks = new int[trace.length()];
    Arrays.fill(marks, unmarked);
    IntArrayDeque reached = new IntArrayDeque();
    for (int i = 0; i < marks.length; i++) {
      int origin = forwards ? marks.length - 1 - i : i;
      if (trace.events().get(origin).txn().isPlain()) {
        reached.addLast(origin);
      }
      while (!reached.isEmpty()) {
        int time = reached.removeLast();
        if (marks[time] == unmarked) {
          marks[time] = origin;
          reached.addLast(neighbours[time]);
        }
      }
    }
    return marks;
  }

  private IntArrayList[] neighbours(boolean forwards) {
    IntArrayList[] neighbours = new IntArrayList[trace.length()];
    Arrays.setAll(neighbours, time -> new IntArrayList(1));
    Link link = (from, to) -> neighbours[forwards ? from : to].add(forwards ? to : from);
    int[] nextInThread = new int[trace.length()];
    @Nullable Event[] latest = new Event[trace.transactions().size()];
    for (Event event : trace.events()) {
      Txn host = event.txn().host();
      Event before = event.time() == host.begin() ? endOf(host.previous()) : latest[host.index()];
      if (before != null) {
        link.add(before.time(), event.time());
        nextInThread[before.time()] = event.time();
      }
      latest[host.index()] = event;
    }
    for (Edge edge : edges) {
      boolean response = edge.to().kind() == Kind.READ && edge.cause() == Cause.PUBLICATION;
      int to = response ? nextInThread[edge.to().time()] : edge.to().time();
      if (to != 0) {
        link.add(edge.from().time(), to);
      }
    }
    return neighbours;
  }

  private interface Link {
    void add(int from, int to);
  }
}
