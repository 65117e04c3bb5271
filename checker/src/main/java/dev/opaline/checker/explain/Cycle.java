package dev.opaline.checker.explain;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.order.Dependencies.Dependency;
import dev.opaline.checker.order.Dependencies.Given;
import dev.opaline.checker.order.Dependencies.Overwrites;
import dev.opaline.checker.order.Dependencies.ReadsFrom;
import dev.opaline.checker.order.Dependencies.RealTime;
import dev.opaline.checker.order.Dependencies.WritesFirst;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explains a cycle of dependencies, and names it as Adya's "Weak Consistency" does. */
final class Cycle {
  private final List<Dependency> cycle;
  private final Problem core;
  private final Trace trace;

  Cycle(List<Dependency> cycle, Problem core, Trace trace) {
    this.cycle = cycle;
    this.core = core;
    this.trace = trace;
  }

  Explanation explain() {
    List<Edge> edges = cycle.stream().map(this::edge).toList();
    List<String> sentences = new ArrayList<>(edges.stream().map(Edge::reason).toList());
    sentences.add("No order has %s before %s."
        .formatted(
            cycle.stream().map(each -> each.from().txn().name()).collect(joining(" before ")),
            cycle.get(0).from().txn()));
    List<Event> events = edges.stream()
        .flatMap(edge -> Stream.of(edge.from(), edge.to()))
        .distinct()
        .toList();
    return new Explanation(
        sentences, new Evidence(anomaly(), Explanation.transactionsOf(core), events, edges));
  }

  private Edge edge(Dependency dependency) {
    if (dependency instanceof ReadsFrom flow) {
      return edge(flow.write(), flow.read(), "read by", "%s %s, and %s %s.");
    }
    if (dependency instanceof Overwrites miss) {
      Event source = miss.source();
      String origin = source == null ? "the initial value" : "the value of " + source.txn();
      String later = source == null ? "" : " after " + source.txn();
      String reason = "%s %s, %s, so it comes before %s, which %s%s."
          .formatted(miss.from().txn(), miss.read(), origin, miss.to().txn(), miss.write(), later);
      return new Edge(miss.read(), miss.write(), "overwritten by", reason);
    }
    if (dependency instanceof WritesFirst writes) {
      String reason = "%s %s before %s %s, since %s comes after both and %s."
          .formatted(
              writes.from().txn(),
              writes.first(),
              writes.to().txn(),
              writes.second(),
              writes.read().txn(),
              writes.read());
      return new Edge(writes.first(), writes.second(), "written before", reason);
    }
    if (dependency instanceof Given given) {
      List<Event> before = given.from().txn().events();
      return new Edge(
          before.get(before.size() - 1),
          given.to().txn().events().get(0),
          given.precedence().label(),
          given.precedence().reason().formatted(given.from().txn(), given.to().txn()));
    }
    Event end = trace.events().get(dependency.from().end());
    return edge(
        end, trace.events().get(dependency.to().start()), "real time", "%s %s before %s %s.");
  }

  private static Edge edge(Event from, Event to, String label, String pattern) {
    return new Edge(from, to, label, pattern.formatted(from.txn(), from, to.txn(), to));
  }

  private String anomaly() {
    long misses = count(Overwrites.class);
    long flows = count(ReadsFrom.class);
    boolean ordered = count(RealTime.class) + count(Given.class) > 0;
    if (misses == 0) {
      if (flows == 0) {
        return "write cycle (G0)";
      }
      return ordered && readsAhead() ? "read of a later write" : "circular information flow (G1c)";
    }
    if (misses == 1 && missFollowsGivenOrder()) {
      return "stale read";
    }
    if (cycle.stream().anyMatch(each -> each.from().role() == Role.OBSERVER)) {
      return "inconsistent snapshot";
    }
    if (misses == 1) {
      return "read skew (G-single)";
    }
    return misses < cycle.size() ? "anti-dependency cycle (G2-item)" : nameOfMutualMisses();
  }

  /**
   * Whether the reader comes after the write that it missed by time or thread, and not by what it
   * read.
   */
  private boolean missFollowsGivenOrder() {
    return IntStream.range(0, cycle.size())
        .filter(i -> cycle.get((i + 1) % cycle.size()) instanceof Overwrites)
        .mapToObj(cycle::get)
        .anyMatch(before -> before instanceof RealTime || before instanceof Given);
  }

  private boolean readsAhead() {
    return cycle.stream()
        .anyMatch(each ->
            each instanceof ReadsFrom flow && flow.read().time() < flow.write().time());
  }

  private String nameOfMutualMisses() {
    long variables = cycle.stream()
        .map(each -> ((Overwrites) each).read().variable())
        .distinct()
        .count();
    return variables == 1 ? "lost update" : "write skew";
  }

  private long count(Class<? extends Dependency> kind) {
    return cycle.stream().filter(kind::isInstance).count();
  }
}
