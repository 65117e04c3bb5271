package dev.opaline.checker.html;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The part of a trace that one timeline draws. It is chosen by events, not by a span of time or by
 * transactions, since either of those can hold any number of events and threads.
 *
 * <p>Evidence may hold stand-ins for the trace's events, so they are known by their times.
 *
 * @param events the trace's own, in order
 * @param blamed the times of all offending events, drawn or not
 * @param edges those that are drawn, with both their ends
 * @param whole whether every event of the trace is drawn
 */
record Window(List<Event> events, Set<Integer> blamed, List<Edge> edges, boolean whole) {
  /** A history this short is always drawn whole. */
  private static final int SHORT = 32;

  private static final int MOST_EDGES = 24;
  private static final int MOST_BLAMED = 64;
  private static final int MOST_CULPRITS = 24;

  /** Takes the evidence, then its surroundings until there are {@code size} events. */
  static Window around(Evidence evidence, Trace trace, int size) {
    List<Edge> edges = evidence.edges().stream().limit(MOST_EDGES).toList();
    List<Integer> blamed = Stream.concat(
            evidence.edges().stream().flatMap(edge -> Stream.of(edge.from(), edge.to())),
            evidence.events().stream())
        .map(Event::time)
        .distinct()
        .toList();
    List<Integer> centres = blamed.stream().limit(MOST_BLAMED).toList();

    NavigableSet<Integer> times = new TreeSet<>(centres);
    edges.forEach(edge -> times.addAll(List.of(edge.from().time(), edge.to().time())));
    for (Txn culprit : evidence.transactions().stream().limit(MOST_CULPRITS).toList()) {
      times.add(culprit.begin());
      times.add(culprit.events().get(culprit.events().size() - 1).time());
    }
    if (times.isEmpty()) {
      times.add(0);
    }
    int wanted = trace.length() <= SHORT ? trace.length() : Math.min(size, trace.length());
    widen(times, centres.isEmpty() ? List.copyOf(times) : centres, wanted, trace.length());
    closeSmallGaps(times, trace.length());
    return new Window(
        times.stream().map(trace.events()::get).toList(),
        Set.copyOf(blamed),
        edges,
        times.size() == trace.length());
  }

  private static void widen(Set<Integer> times, List<Integer> centres, int wanted, int length) {
    for (int radius = 1; times.size() < wanted; radius++) {
      for (int centre : centres) {
        times.add(Math.max(centre - radius, 0));
        times.add(Math.min(centre + radius, length - 1));
      }
    }
  }

  /** A gap takes more room than a single event does. */
  private static void closeSmallGaps(NavigableSet<Integer> times, int length) {
    if (times.first() == 1) {
      times.add(0);
    }
    for (int time : List.copyOf(times)) {
      if (time + 2 == length || times.contains(time + 2)) {
        times.add(time + 1);
      }
    }
  }

  boolean isBlamed(Event event) {
    return blamed.contains(event.time());
  }

  /** Those with an event in the window, in the order of their beginnings. */
  List<Txn> transactions() {
    return events.stream()
        .map(Event::txn)
        .distinct()
        .sorted(Comparator.comparingInt(Txn::begin))
        .toList();
  }
}
