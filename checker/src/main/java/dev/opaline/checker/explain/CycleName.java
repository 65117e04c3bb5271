package dev.opaline.checker.explain;

import dev.opaline.checker.Condition;
import dev.opaline.checker.history.Claims;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Dependencies.Dependency;
import dev.opaline.checker.order.Dependencies.Given;
import dev.opaline.checker.order.Dependencies.Overwrites;
import dev.opaline.checker.order.Dependencies.ReadsFrom;
import dev.opaline.checker.order.Dependencies.RealTime;
import dev.opaline.checker.order.Dependencies.WritesFirst;
import dev.opaline.checker.order.Node.Role;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names a cycle of dependencies as Adya's "Weak Consistency" does, or not at all. His codes, such
 * as G1c, are for cycles that owe nothing to time or threads.
 */
final class CycleName {
  private final List<Dependency> cycle;
  private final Condition condition;

  /** The steps that start or end at a true read. What an append "reads" only orders two writes. */
  private final List<Overwrites> misses;

  private final List<ReadsFrom> flows;
  private final boolean ordered;

  CycleName(List<Dependency> steps, Condition condition) {
    this.cycle = steps.stream().filter(step -> !Cycle.joinsHalves(step)).toList();
    this.condition = condition;
    misses = only(Overwrites.class).filter(miss -> !miss.read().isAppend()).toList();
    flows = only(ReadsFrom.class).filter(flow -> !flow.read().isAppend()).toList();
    ordered = cycle.stream().anyMatch(CycleName::isGiven);
  }

  @Nullable
  String find() {
    if (cycle.stream().anyMatch(CycleName::assumesWriteOrder)) {
      return null;
    }
    if (misses.isEmpty()) {
      return nameOfFlow();
    }
    Overwrites first = misses.get(0);
    if (misses.size() == 1 && isGiven(before(first))) {
      boolean overlap = first.from().txn().begin() < first.to().txn().end();
      return Cycle.isCommit(first.from()) && overlap ? nameOfMissAtCommit(first) : "stale read";
    }
    if (cycle.stream().anyMatch(each -> each.from().role() == Role.OBSERVER)) {
      return "inconsistent snapshot";
    }
    return misses.size() == 1
        ? (flows.isEmpty() ? "anti-dependency cycle" : "read skew") + code("G-single")
        : nameOfSeveralMisses();
  }

  /** With another order of the writes, which the history hides, the anomaly would be another. */
  private static boolean assumesWriteOrder(Dependency step) {
    return step instanceof WritesFirst
        || (step instanceof Overwrites miss && Claims.isClaim(miss.read()));
  }

  private static boolean isGiven(Dependency step) {
    return step instanceof RealTime || step instanceof Given;
  }

  private @Nullable String nameOfFlow() {
    if (!ordered) {
      return flows.isEmpty() ? "write cycle (G0)" : "circular information flow (G1c)";
    }
    if (flows.stream().anyMatch(flow -> flow.read().time() < flow.write().time())) {
      return "read of a later write";
    }
    boolean beforeCommit = flows.stream()
        .anyMatch(flow ->
            Cycle.isCommit(flow.from()) && flow.read().time() < flow.from().start());
    return beforeCommit ? "dirty read" : null;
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

  private String nameOfSeveralMisses() {
    boolean oneVariable =
        misses.stream().map(miss -> miss.read().variable()).distinct().count() == 1;
    if (misses.size() == cycle.size() && oneVariable) {
      return "lost update";
    }
    if (misses.size() == cycle.size() && misses.stream().allMatch(CycleName::writeApart)) {
      return "write skew";
    }
    // Each of two readers has one of two writes behind it, and misses the other.
    boolean forks = misses.size() == 2
        && !oneVariable
        && misses.stream()
            .map(this::before)
            .allMatch(step -> flows.contains(step) || isGiven(step));
    return forks && condition == Condition.SNAPSHOT_ISOLATION
        ? "long fork"
        : "anti-dependency cycle" + code("G2-item");
  }

  private static boolean writeApart(Overwrites miss) {
    Set<Variable> written = new HashSet<>();
    writtenBy(miss.from().txn()).forEach(written::add);
    return writtenBy(miss.to().txn()).noneMatch(written::contains);
  }

  private static Stream<Variable> writtenBy(Txn txn) {
    return txn.events().stream()
        .filter(event -> event.kind() == Kind.WRITE || event.isAppend())
        .map(Event::variable);
  }

  private String code(String code) {
    return ordered ? "" : " (" + code + ")";
  }

  private Dependency before(Dependency step) {
    return cycle.get(Math.floorMod(cycle.indexOf(step) - 1, cycle.size()));
  }

  private <D extends Dependency> Stream<D> only(Class<D> kind) {
    return cycle.stream().filter(kind::isInstance).map(kind::cast);
  }
}
