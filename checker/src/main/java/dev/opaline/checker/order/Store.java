package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;
import static java.util.Objects.requireNonNull;

import dev.opaline.checker.Specification;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.order.Node.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The variables as the nodes placed so far have left them, and what that means for the rest. */
final class Store {
  private final Table table;
  private final Versions versions;
  private final Trail trail;

  /** For each variable its version, or for an object the number of its state. */
  private final int[] current;

  private final int[] placed;
  private final Unplaced readers;
  private final Unplaced writers;
  private final Unplaced variableWriters;

  private final List<Object> states = new ArrayList<>();
  private final Map<Object, Integer> stateNumbers = new HashMap<>();

  Store(Table table, Trail trail) {
    this.table = table;
    this.versions = table.versions;
    this.trail = trail;
    placed = new int[table.size()];
    readers = new Unplaced(table.readers, versions.count());
    writers = new Unplaced(table.writers, versions.count());
    variableWriters = new Unplaced(table.variableWriters, versions.variableCount());
    current = new int[versions.variableCount()];
    for (int variable = 0; variable < current.length; variable++) {
      Specification<?> specification = versions.variable(variable).specification();
      current[variable] =
          specification == null ? versions.initial(variable) : numberOf(specification.initial());
    }
  }

  boolean isPlaced(int node) {
    return placed[node] != 0;
  }

  int statesKept() {
    return states.size();
  }

  /** Whether the node is legal here, and would not doom another by what it overwrites. */
  boolean allows(int node, boolean visible) {
    for (int version : table.reads(node)) {
      if (current[versions.variableOf(version)] != version) {
        return false;
      }
    }
    for (int version : visible ? table.writes(node) : Table.NOTHING) {
      int old = current[versions.variableOf(version)];
      if (old != version && isIrreplaceable(old, node)) {
        return false;
      }
    }
    return table.effects(node).consistent && runCalls(node) != null;
  }

  /**
   * Whether placing an allowed node now can be no mistake: in any legal order of the rest, it could
   * be moved to the front. Then nothing else need be tried here.
   */
  boolean isSafe(int node) {
    if (table.role(node) != Role.VISIBLE || !table.effects(node).calls.isEmpty()) {
      return table.role(node) == Role.OBSERVER;
    }
    for (int version : table.writes(node)) {
      int old = current[versions.variableOf(version)];
      boolean harmsEarlierReader = old != version && mayPrecede(readers.first(old, node), node);
      if (harmsEarlierReader
          || (readers.first(version, node) != NONE && !isNextWriter(node, old))) {
        return false;
      }
    }
    return true;
  }

  void place(int node, boolean visible) {
    trail.set(placed, node, 1);
    trail.toggle(NONE, node);
    if (visible) {
      requireNonNull(runCalls(node))
          .forEach((variable, state) -> change(variable, numberOf(state)));
      for (int version : table.writes(node)) {
        change(versions.variableOf(version), version);
      }
    }
  }

  /** Whether another node still needs this version, and nobody could write it again in time. */
  private boolean isIrreplaceable(int version, int node) {
    int reader = readers.first(version, other -> other != node && table.mustBePlaced(other));
    return reader != NONE && !mayPrecede(writers.first(version, node), reader);
  }

  /** Whether no other writer of this version's variable could come before the node. */
  private boolean isNextWriter(int node, int version) {
    if (!mayPrecede(variableWriters.first(versions.variableOf(version), node), node)) {
      return true;
    }
    return table.readers.contains(version, node) && !mayPrecede(writers.first(version, node), node);
  }

  private boolean mayPrecede(int other, int node) {
    return other != NONE && table.node(other).start() <= table.node(node).end();
  }

  /** The states that the node's calls would leave, or null if one is not legal. */
  private @Nullable Map<Integer, Object> runCalls(int node) {
    List<Event> calls = table.effects(node).calls;
    Map<Integer, Object> changed = calls.isEmpty() ? Map.of() : new HashMap<>();
    for (Event call : calls) {
      int variable = versions.numberOf(call.variable());
      Object state = changed.getOrDefault(variable, states.get(current[variable]));
      Optional<?> next = Replay.apply(requireNonNull(call.variable().specification()), state, call);
      if (next.isEmpty()) {
        return null;
      }
      changed.put(variable, next.get());
    }
    return changed;
  }

  private int numberOf(Object state) {
    return stateNumbers.computeIfAbsent(state, added -> {
      states.add(added);
      return states.size() - 1;
    });
  }

  private void change(int variable, int value) {
    trail.toggle(variable, current[variable]);
    trail.toggle(variable, value);
    trail.set(current, variable, value);
  }

  /** Finds the earliest-starting node of a list that is still to be placed. */
  private final class Unplaced {
    private final Buckets lists;
    private final int[] placedPrefixes;

    Unplaced(Buckets lists, int keys) {
      this.lists = lists;
      this.placedPrefixes = new int[keys];
    }

    int first(int key, int except) {
      return first(key, node -> node != except);
    }

    int first(int key, IntPredicate counts) {
      int index = placedPrefixes[key];
      while (index < lists.size(key) && isPlaced(lists.get(key, index))) {
        index++;
      }
      if (index != placedPrefixes[key]) {
        trail.set(placedPrefixes, key, index);
      }
      for (; index < lists.size(key); index++) {
        int node = lists.get(key, index);
        if (!isPlaced(node) && counts.test(node)) {
          return node;
        }
      }
      return NONE;
    }
  }
}
