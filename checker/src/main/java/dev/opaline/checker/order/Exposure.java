package dev.opaline.checker.order;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a {@link Search} where {@link Glimpses} matter. While a released write may still be seen,
 * legality depends on the whole order so far, and neither the memo nor safe moves can be trusted.
 * Elsewhere, and in a problem that sees no releases, they can.
 */
final class Exposure {
  private static final int LAST_END = 0;
  private static final int FIRST_UNPLACED = 1;

  private final Table table;
  private final Trail trail;
  private final Store store;
  private final Budget budget;
  private final @Nullable Glimpses glimpses;

  /** The nodes that show or might need a released write. */
  private final int[] involved;

  /** The last end of a placed node that shows one, and an index into {@link #involved}. */
  private final int[] marks = {Node.ALWAYS, 0};

  Exposure(Table table, Trail trail, Store store, Budget budget) {
    this.table = table;
    this.trail = trail;
    this.store = store;
    this.budget = budget;
    Glimpses rules = table.problem.seesReleases() ? new Glimpses(table.problem) : null;
    glimpses = rules;
    involved = rules == null
        ? Table.NOTHING
        : IntStream.range(0, table.size())
            .filter(
                node -> rules.releases(table.node(node)) || rules.mightExplainAny(table.node(node)))
            .toArray();
  }

  /** Judges the reads that the {@link Table} has left out because a glimpse might explain them. */
  boolean allows(List<Solution.Step> before, int node, boolean visible) {
    return glimpses == null
        || !glimpses.mightExplainAny(table.node(node))
        || glimpses.allow(before, table.step(node, visible), budget);
  }

  /** Whether no node that is still to be placed may see a write that a placed one released. */
  boolean isOver(Frontier frontier) {
    return marks[LAST_END] == Node.ALWAYS
        || marks[LAST_END] < table.node(frontier.earliest()).start();
  }

  /** Whether the node must precede every involved one that is still to be placed. */
  boolean isApart(int node) {
    int next = marks[FIRST_UNPLACED];
    return next == involved.length
        || table.node(node).end() < table.node(involved[next]).start();
  }

  /** Follows {@link Store#place}. */
  void place(int node, boolean visible) {
    if (glimpses != null && !visible && glimpses.releases(table.node(node))) {
      trail.set(marks, LAST_END, Math.max(marks[LAST_END], table.node(node).end()));
    }
    while (marks[FIRST_UNPLACED] < involved.length
        && store.isPlaced(involved[marks[FIRST_UNPLACED]])) {
      trail.set(marks, FIRST_UNPLACED, marks[FIRST_UNPLACED] + 1);
    }
  }
}
