package dev.opaline.checker.explain;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Dependencies.Dependency;
import dev.opaline.checker.order.Dependencies.Given;
import dev.opaline.checker.order.Dependencies.Overwrites;
import dev.opaline.checker.order.Dependencies.ReadsFrom;
import dev.opaline.checker.order.Dependencies.RealTime;
import dev.opaline.checker.order.Dependencies.WritesFirst;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    Set<Dependency> steps = new LinkedHashSet<>();
    cycle.forEach(step -> step.premises().forEach(premise -> addAfterPremises(premise, steps)));
    steps.addAll(cycle);
    List<String> sentences = new ArrayList<>();
    Set<Event> events = new LinkedHashSet<>();
    for (Dependency step : steps) {
      Edge edge = edge(step);
      sentences.add(edge.reason());
      if (step instanceof Overwrites miss && miss.source() != null) {
        events.add(miss.source());
      } else if (step instanceof WritesFirst writes) {
        events.add(writes.read());
      }
      events.add(edge.from());
      events.add(edge.to());
    }
    sentences.add("No order has %s before %s."
        .formatted(
            cycle.stream().map(each -> name(each.from())).collect(joining(" before ")),
            name(cycle.get(0).from())));
    List<Edge> edges = cycle.stream().map(this::edge).toList();
    return new Explanation(
        sentences.stream().distinct().toList(),
        new Evidence(anomaly(), Explanation.transactionsOf(core), List.copyOf(events), edges));
  }

  private static void addAfterPremises(Dependency dependency, Set<Dependency> steps) {
    if (!steps.contains(dependency)) {
      dependency.premises().forEach(premise -> addAfterPremises(premise, steps));
      steps.add(dependency);
    }
  }

  private Edge edge(Dependency dependency) {
    String from = name(dependency.from());
    String to = name(dependency.to());
    if (dependency instanceof ReadsFrom flow) {
      String reason = flow.write().clause() + ", and " + flow.read().clause() + ".";
      return new Edge(flow.write(), flow.read(), "read by", reason);
    }
    if (dependency instanceof Overwrites miss) {
      Event source = miss.source();
      String facts = source == null
          ? "%s, the initial value, and %s"
              .formatted(miss.read().clause(), miss.write().clause())
          : "%s, the value from %s. After %2$s, %s"
              .formatted(miss.read().clause(), source.txn(), miss.write().clause());
      String reason = "%s. So %s must come before %s.".formatted(facts, from, to);
      return new Edge(miss.read(), miss.write(), "overwritten by", reason);
    }
    if (dependency instanceof WritesFirst writes) {
      String reason = "%s, and %s. After both, %s. So %s must come before %s."
          .formatted(
              writes.first().clause(), writes.second().clause(), writes.read().clause(), from, to);
      return new Edge(writes.first(), writes.second(), "written before", reason);
    }
    if (dependency instanceof Given given) {
      List<Event> before = given.from().txn().events();
      return new Edge(
          before.get(before.size() - 1),
          given.to().txn().events().get(0),
          given.precedence().label(),
          given.precedence().reason().formatted(from, to).replaceFirst("^the end", "The end"));
    }
    Event end = trace.events().get(dependency.from().end());
    Event start = trace.events().get(dependency.to().start());
    return new Edge(end, start, "real time", end.clause() + " before " + start.clause() + ".");
  }

  /** TMS2 places a transaction's reads and its commit apart, and both may be on one cycle. */
  private String name(Node node) {
    if (isCommit(node)) {
      return node.txn() + "'s commit";
    }
    boolean endsAtRead =
        node.end() < node.txn().end() && trace.events().get(node.end()).kind() == Kind.READ;
    return node.txn() + (endsAtRead ? "'s read" : "");
  }

  private static boolean isCommit(Node node) {
    return !node.txn().isPlain() && node.start() == node.txn().request();
  }

  private String anomaly() {
    long misses = count(Overwrites.class);
    long flows = count(ReadsFrom.class);
    boolean ordered = count(RealTime.class) + count(Given.class) > 0;
    if (misses == 0) {
      return flows == 0 ? "write cycle (G0)" : nameOfFlow(ordered);
    }
    if (misses == 1 && missFollowsGivenOrder()) {
      Overwrites miss = only(Overwrites.class).findFirst().orElseThrow();
      boolean overlap = miss.from().txn().begin() < miss.to().txn().end();
      return isCommit(miss.from()) && overlap ? nameOfMissAtCommit(miss) : "stale read";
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

  private String nameOfFlow(boolean ordered) {
    if (ordered
        && only(ReadsFrom.class)
            .anyMatch(flow -> flow.read().time() < flow.write().time())) {
      return "read of a later write";
    }
    boolean beforeCommit = only(ReadsFrom.class)
        .anyMatch(
            flow -> isCommit(flow.from()) && flow.read().time() < flow.from().start());
    return ordered && beforeCommit ? "dirty read" : "circular information flow (G1c)";
  }

  /**
   * The read may have been right when it was made. If the two missed each other, that has a name.
   */
  private static String nameOfMissAtCommit(Overwrites miss) {
    Map<Variable, Long> written = new HashMap<>();
    miss.from().operations().stream()
        .filter(event -> event.kind() == Kind.WRITE)
        .forEach(write -> written.put(write.variable(), write.value()));
    Set<Variable> accessed = new HashSet<>();
    Set<Variable> missed = new HashSet<>();
    for (Event event : miss.to().operations()) {
      if (accessed.add(event.variable())
          && event.kind() == Kind.READ
          && written.getOrDefault(event.variable(), event.value()) != event.value()) {
        missed.add(event.variable());
      }
    }
    if (missed.isEmpty()) {
      return "read overwritten before commit";
    }
    return missed.contains(miss.read().variable()) ? "lost update" : "write skew";
  }

  private String nameOfMutualMisses() {
    long variables =
        only(Overwrites.class).map(miss -> miss.read().variable()).distinct().count();
    return variables == 1 ? "lost update" : "write skew";
  }

  private long count(Class<? extends Dependency> kind) {
    return only(kind).count();
  }

  private <D extends Dependency> Stream<D> only(Class<D> kind) {
    return cycle.stream().filter(kind::isInstance).map(kind::cast);
  }
}
