package dev.opaline.checker.order;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Solution.Impossible;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Shrinks an impossible problem to the nodes that matter, by delta debugging.
 *
 * <p>Leaving a node out also leaves out each read that it could have been the source of, and each
 * call on an object that it used. That only makes the problem easier, so a part that is impossible
 * shows that the whole is.
 */
public final class Core {
  /** The verdict is known, so a better explanation is not worth a long wait. */
  private static final long PATIENCE_NANOS = SECONDS.toNanos(3);

  private static final int WIDENING = 8;

  /** A value of a register, or an object as a whole. */
  private record Need(Variable variable, long value) {
    static Need of(Event operation) {
      return new Need(operation.variable(), operation.value());
    }
  }

  private final Problem whole;
  private final Solver solver;
  private final BitSet suspects = new BitSet();
  private final Map<Need, List<Integer>> suppliers = new HashMap<>();
  private BitSet best;
  private boolean proven;

  Core(Impossible impossible, Budget budget) {
    whole = impossible.problem();
    solver = new Solver(Optional.empty(), budget.slice(PATIENCE_NANOS));
    Set<Node> named = Collections.newSetFromMap(new IdentityHashMap<>());
    named.addAll(impossible.suspects());
    for (int node = 0; node < whole.nodes().size(); node++) {
      suspects.set(node, named.contains(whole.nodes().get(node)));
      for (Event operation : whole.nodes().get(node).operations()) {
        if (operation.kind() != Kind.READ) {
          suppliers
              .computeIfAbsent(Need.of(operation), first -> new ArrayList<>(1))
              .add(node);
        }
      }
    }
    best = suspects;
  }

  /** The part that was found. It is larger than need be if time ran out. */
  public Problem problem() {
    return part(best);
  }

  /** False if time ran out so soon that the part has only the suspects, which may be innocent. */
  public boolean isProven() {
    return proven;
  }

  Core find() {
    try {
      widen();
      shrink();
    } catch (Budget.Exhausted patienceOver) {
      // The best part so far stands.
    }
    return this;
  }

  /** Whether the suspects and their sources soon prove impossible, whatever the whole may be. */
  boolean convictsSuspects() {
    try {
      return isImpossible(withSuppliers(suspects));
    } catch (Budget.Exhausted patienceOver) {
      return false;
    }
  }

  private void widen() {
    int size = whole.nodes().size();
    for (long reach = 0; ; reach = Math.max(1, reach) * WIDENING) {
      BitSet near = new BitSet();
      for (int node = suspects.nextSetBit(0); node >= 0; node = suspects.nextSetBit(node + 1)) {
        near.set((int) Math.max(0, node - reach), (int) Math.min(size, node + reach + 1));
      }
      BitSet trial = withSuppliers(near);
      if (reach >= size || isImpossible(trial)) {
        best = trial;
        proven = true;
        return;
      }
    }
  }

  private BitSet withSuppliers(BitSet nodes) {
    BitSet all = (BitSet) nodes.clone();
    nodes.stream()
        .mapToObj(whole.nodes()::get)
        .flatMap(node -> node.operations().stream())
        .filter(operation -> operation.kind() != Kind.WRITE)
        .map(Need::of)
        .distinct()
        .forEach(need -> suppliers.getOrDefault(need, List.of()).forEach(all::set));
    return all;
  }

  private void shrink() {
    for (int chunk = Integer.highestOneBit(best.cardinality()); chunk > 0; chunk /= 2) {
      int[] members = best.stream().toArray();
      for (int end = members.length; end > 0; end -= chunk) {
        BitSet trial = (BitSet) best.clone();
        trial.clear(members[Math.max(0, end - chunk)], members[end - 1] + 1);
        if (isImpossible(trial)) {
          best = trial;
        }
      }
    }
  }

  private boolean isImpossible(BitSet nodes) {
    return solver.solve(part(nodes)) instanceof Impossible;
  }

  private Problem part(BitSet nodes) {
    Map<Need, Integer> missingFrom = new HashMap<>();
    List<Node> kept = new ArrayList<>();
    for (Node node : nodes.stream().mapToObj(whole.nodes()::get).toList()) {
      List<Event> operations = new ArrayList<>();
      for (Event operation : node.operations()) {
        int missing = operation.kind() == Kind.WRITE
            ? Txn.NEVER
            : missingFrom.computeIfAbsent(Need.of(operation), need -> firstMissing(need, nodes));
        if (missing == Txn.NEVER || (operation.kind() == Kind.READ && node.end() < missing)) {
          operations.add(operation);
        }
      }
      kept.add(node.with(operations));
    }
    return whole.with(kept);
  }

  /** The earliest start of a supplier that is not among these nodes. */
  private int firstMissing(Need need, BitSet nodes) {
    return suppliers.getOrDefault(need, List.of()).stream()
        .filter(supplier -> !nodes.get(supplier))
        .mapToInt(supplier -> whole.nodes().get(supplier).start())
        .min()
        .orElse(Txn.NEVER);
  }
}
