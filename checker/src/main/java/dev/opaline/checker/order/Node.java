package dev.opaline.checker.order;

import dev.opaline.checker.history.Claims;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Txn;
import java.util.List;

/**
 * Something to be given a place in a serial order: a transaction, or part of one.
 *
 * <p>It comes after each node whose {@code end} is before its {@code start}. And the nodes that are
 * placed must share a moment, at which all have {@code arrived} and none has {@code left}.
 */
public record Node(
    Txn txn, List<Event> operations, Role role, int start, int end, int arrived, int left) {

  /** The start of a node that real time does not hold back. */
  public static final int ALWAYS = -1;

  /** Whether a node is placed, and whether those after it see its writes. */
  public enum Role {
    /** Placed, and seen. */
    VISIBLE,

    /** Placed, and unseen. */
    OBSERVER,

    /** Placed, and seen or not as the solver chooses. */
    EITHER,

    /** Placed and seen, or else left out along with all that must come after it. */
    OPTIONAL
  }

  /** A node that is free to stand anywhere. */
  public static Node of(Txn txn, List<Event> operations, Role role) {
    return new Node(txn, operations, role, ALWAYS, Txn.NEVER, ALWAYS, Txn.NEVER);
  }

  /** Whether it is the half of a transaction that takes a snapshot, and writes only claims. */
  public boolean isSnapshot() {
    List<Event> writes = operations.stream()
        .filter(event -> event.kind() == Event.Kind.WRITE || event.isAppend())
        .toList();
    return !writes.isEmpty() && writes.stream().allMatch(Claims::isClaim);
  }

  public Node during(int from, int until) {
    return new Node(txn, operations, role, from, until, arrived, left);
  }

  /** Binds it to its transaction's interval in the first {@code length} events. */
  public Node inRealTime(int length) {
    return during(txn.begin(), txn.end() < length ? txn.end() : Txn.NEVER);
  }

  public Node present(int from, int until) {
    return new Node(txn, operations, role, start, end, from, until);
  }

  Node as(Role otherRole) {
    return new Node(txn, operations, otherRole, start, end, arrived, left);
  }

  public Node with(List<Event> otherOperations) {
    return new Node(txn, otherOperations, role, start, end, arrived, left);
  }
}
