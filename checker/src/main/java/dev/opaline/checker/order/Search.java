package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solution.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds an order one node at a time, and backtracks, in the manner of Wing and Gong's test for
 * linearizability with Lowe's memo of failed states. It can solve any problem.
 *
 * <p>It branches only where no {@linkplain Store#isSafe safe} node is at hand. With real-time order
 * that is seldom, and a wrong turn soon shows, so the time is usually linear.
 */
final class Search {
  private static final int SAFE_LOOKAHEAD = 64;
  private static final int BYTES_PER_FAILED_STATE = 64;
  private static final int BYTES_PER_OBJECT_STATE = 256;

  /**
   * A node that has been placed.
   *
   * @param safe whether there is no need to try another in its place
   */
  private record Move(int node, boolean visible, boolean safe, Trail.Mark before) {}

  private final Table table;
  private final Budget budget;
  private final Trail trail = new Trail();
  private final Store store;
  private final Frontier frontier;
  private final List<Move> moves = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final LongLongHashMap failed = new LongLongHashMap();

  private final Exposure exposure;

  private long toPlace;
  private int deepest = NONE;
  private int stuckAt;

  Search(Table table, Budget budget) {
    this.table = table;
    this.budget = budget;
    store = new Store(table, trail);
    frontier = new Frontier(table, trail);
    exposure = new Exposure(table, trail, store, budget);
    toPlace = IntStream.range(0, table.size()).filter(table::mustBePlaced).count();
  }

  Solution run() {
    Move retracted = null;
    while (toPlace > 0) {
      budget.step();
      Move move = retracted == null ? firstMove() : alternativeTo(retracted);
      if (move != null) {
        make(move);
        retracted = null;
        continue;
      }
      noteDeadEnd(retracted == null || !retracted.safe());
      if (moves.isEmpty()) {
        return table.impossible(stuckAt);
      }
      retracted = retract();
    }
    return new Order(steps);
  }

  private @Nullable Move firstMove() {
    boolean memoApplies = isMemoValid();
    int node = frontier.after(NONE);
    for (int tried = 0;
        node != NONE && tried < SAFE_LOOKAHEAD;
        tried++, node = frontier.after(node)) {
      boolean visible = table.role(node) != Role.OBSERVER;
      if (memoApplies
          && exposure.isApart(node)
          && store.allows(node, visible)
          && store.isSafe(node)) {
        return new Move(node, visible, true, trail.mark());
      }
    }
    boolean knownToFail =
        memoApplies && failed.containsKey(trail.high) && failed.get(trail.high) == trail.low;
    return knownToFail ? null : moveAfter(NONE);
  }

  private @Nullable Move alternativeTo(Move move) {
    if (move.safe()) {
      return null;
    }
    Move unseen = move.visible() ? tryMove(move.node(), false) : null;
    return unseen != null ? unseen : moveAfter(move.node());
  }

  private @Nullable Move moveAfter(int previous) {
    Move move = null;
    for (int node = frontier.after(previous);
        move == null && node != NONE;
        node = frontier.after(node)) {
      budget.step();
      move = tryMove(node, true);
      move = move != null ? move : tryMove(node, false);
    }
    return move;
  }

  private @Nullable Move tryMove(int node, boolean visible) {
    Role role = table.role(node);
    boolean fitsRole = role == Role.EITHER || visible == (role != Role.OBSERVER);
    return fitsRole && store.allows(node, visible) && exposure.allows(steps, node, visible)
        ? new Move(node, visible, false, trail.mark())
        : null;
  }

  /** Whether the future depends only on which nodes are placed, and on the variables. */
  private boolean isMemoValid() {
    return exposure.isOver(frontier);
  }

  private void make(Move move) {
    moves.add(move);
    steps.add(table.step(move.node(), move.visible()));
    store.place(move.node(), move.visible());
    frontier.remove(move.node());
    exposure.place(move.node(), move.visible());
    requireMemory();
    toPlace -= table.mustBePlaced(move.node()) ? 1 : 0;
  }

  private Move retract() {
    Move move = moves.remove(moves.size() - 1);
    steps.remove(steps.size() - 1);
    trail.undoTo(move.before());
    toPlace += table.mustBePlaced(move.node()) ? 1 : 0;
    return move;
  }

  private void noteDeadEnd(boolean branched) {
    if (moves.size() > deepest) {
      deepest = moves.size();
      stuckAt = frontier.mostUrgent();
    }
    if (branched && isMemoValid()) {
      failed.put(trail.high, trail.low);
      requireMemory();
    }
  }

  private void requireMemory() {
    budget.requireMemory((long) BYTES_PER_FAILED_STATE * failed.size()
        + (long) BYTES_PER_OBJECT_STATE * store.statesKept());
  }
}
