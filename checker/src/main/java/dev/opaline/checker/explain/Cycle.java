package dev.opaline.checker.explain;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.history.Claims;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.order.Dependencies.Dependency;
import dev.opaline.checker.order.Dependencies.Given;
import dev.opaline.checker.order.Dependencies.Overwrites;
import dev.opaline.checker.order.Dependencies.ReadsFrom;
import dev.opaline.checker.order.Dependencies.WritesFirst;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Problem;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains a cycle of dependencies. */
final class Cycle {
  private final List<Dependency> cycle;
  private final Problem core;
  private final Trace trace;

  Cycle(List<Dependency> cycle, Problem core, Trace trace) {
    this.cycle = cycle;
    this.core = core;
    this.trace = trace;
  }

  Explanation explain(@Nullable String anomaly) {
    Set<Dependency> steps = new LinkedHashSet<>();
    cycle.forEach(step -> step.premises().forEach(premise -> addAfterPremises(premise, steps)));
    steps.addAll(cycle);
    List<String> sentences = new ArrayList<>();
    Set<Event> events = new LinkedHashSet<>();
    for (Dependency step : steps) {
      if (joinsHalves(step)) {
        sentences.add(name(step.from()) + " comes before its commit.");
        continue;
      }
      Edge edge = edge(step);
      sentences.add(edge.reason());
      if (step instanceof Overwrites miss && miss.source() != null) {
        events.add(unclaimed(miss.source()));
      } else if (step instanceof WritesFirst writes) {
        events.add(unclaimed(writes.read()));
      }
      events.add(edge.from());
      events.add(edge.to());
    }
    sentences.add("No order has %s before %s."
        .formatted(
            cycle.stream().map(each -> name(each.from())).collect(joining(" before ")),
            name(cycle.get(0).from())));
    List<Edge> edges =
        cycle.stream().filter(step -> !joinsHalves(step)).map(this::edge).toList();
    return new Explanation(
        sentences.stream().distinct().toList(),
        new Evidence(anomaly, Explanation.transactionsOf(core), List.copyOf(events), edges));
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
    if (dependency instanceof Overwrites miss && Claims.isClaim(miss.read())) {
      return apart(miss.read(), miss.write(), from, to);
    }
    if (dependency instanceof WritesFirst writes && Claims.isClaim(writes.read())) {
      return apart(writes.first(), writes.second(), from, to);
    }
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

  private Edge apart(Event first, Event second, String from, String to) {
    String reason =
        "%1$s and %2$s both write %3$s, and %2$s cannot be the first. So %4$s must come before %5$s."
            .formatted(first.txn(), second.txn(), first.variable(), from, to);
    return new Edge(unclaimed(first), unclaimed(second), "written before", reason);
  }

  /** The write that a claim was made for, or any other event itself. */
  private Event unclaimed(Event access) {
    return Claims.isClaim(access) ? trace.events().get(access.time()) : access;
  }

  /** TMS2 and snapshot isolation place a transaction's reads and its commit apart. */
  private String name(Node node) {
    if (node.isSnapshot()) {
      return node.txn() + "'s snapshot";
    }
    if (isCommit(node)
        || core.nodes().stream()
            .anyMatch(other -> other.txn() == node.txn() && other.isSnapshot())) {
      return node.txn() + "'s commit";
    }
    boolean endsAtRead =
        node.end() < node.txn().end() && trace.events().get(node.end()).kind() == Kind.READ;
    return node.txn() + (endsAtRead ? "'s read" : "");
  }

  static boolean isCommit(Node node) {
    return !node.txn().isPlain() && node.start() == node.txn().request();
  }

  /** Whether the step only leads from a transaction's snapshot to its commit. */
  static boolean joinsHalves(Dependency step) {
    return step instanceof ReadsFrom flow && Claims.isClaim(flow.read());
  }
}
