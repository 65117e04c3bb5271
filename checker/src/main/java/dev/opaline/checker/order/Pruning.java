package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the orders of {@link Reigns} that are no real choice: one whose start reaches the end of
 * another cannot come after it, so it comes before.
 *
 * <p>Reachability is kept in vector clocks. Nodes are strung on lanes, each a path in the graph and
 * as a rule a thread, and a vertex's clock has the last node of each lane that reaches it. So a
 * round takes linear time and space. A node that fits no lane, or a pair too far apart to be
 * compared, only leaves more to the search.
 */
final class Pruning {
  static final int MAX_LANES = 128;

  private static final int ENOUGH_IN_A_ROW = 2;

  /** Takes the finding that one reign comes before another. */
  interface Findings {
    void add(int older, int newer);
  }

  private final Table table;
  private final Graph graph;
  private final Reigns reigns;
  private final Budget budget;
  private final int width;

  /** By node: its lane or {@link Table#NONE}, and a positive number that grows along the lane. */
  private final int[] lanes;

  private final int[] stamps;
  private final int[] laneEnds;
  private final Map<String, Integer> threadLanes = new HashMap<>();

  private final int[] clocks;

  Pruning(Table table, Graph graph, Reigns reigns, int[] order, Budget budget) {
    this.table = table;
    this.graph = graph;
    this.reigns = reigns;
    this.budget = budget;
    long affordable =
        Math.min(budget.bytes() / 2 / Integer.BYTES, Integer.MAX_VALUE) / order.length;
    width = (int) Math.min(Math.min(table.problem.threadCount(), MAX_LANES), affordable);
    lanes = new int[table.size()];
    stamps = new int[table.size()];
    laneEnds = new int[width];
    clocks = new int[order.length * width];
    int stamp = 0;
    for (int vertex : order) {
      if (vertex < table.size()) {
        joinLane(vertex, ++stamp);
      }
      passClockOn(vertex);
    }
  }

  /** Follows the edges that have been added. The order is a topological one of the whole graph. */
  void advance(int[] order) {
    for (int vertex : order) {
      passClockOn(vertex);
    }
  }

  /** Tells what follows from the clocks, unless the graph has it already. */
  void infer(int[] order, Findings findings) {
    int[] latest = new int[table.versions.variableCount()];
    int[] predecessors = new int[reigns.count()];
    Arrays.fill(latest, NONE);
    for (int vertex : order) {
      budget.step();
      for (int i = 0; i < reigns.startedBy.size(vertex); i++) {
        int reign = reigns.startedBy.get(vertex, i);
        predecessors[reign] = latest[reigns.variable(reign)];
        latest[reigns.variable(reign)] = reign;
        lookBack(reign, predecessors, findings);
      }
    }
  }

  /**
   * Once a few in a row come before a reign, those before them nearly always do so through them.
   */
  private void lookBack(int reign, int[] predecessors, Findings findings) {
    int inARow = 0;
    int rival = predecessors[reign];
    for (int left = 2 * width + ENOUGH_IN_A_ROW;
        left > 0 && rival != NONE && inARow < ENOUGH_IN_A_ROW;
        left--) {
      if (reaches(reigns.start(rival), reigns.end(reign))) {
        inARow++;
        tell(rival, reign, findings);
      } else {
        inARow = 0;
        if (reaches(reigns.start(reign), reigns.end(rival))) {
          tell(reign, rival, findings);
        }
      }
      rival = predecessors[rival];
    }
  }

  /** May miss a path, but finds none that is not there. */
  private boolean reaches(int node, int vertex) {
    return lanes[node] != NONE && clocks[vertex * width + lanes[node]] >= stamps[node];
  }

  /** It is no news if each node on a lane that reaches the one's end reaches the other's start. */
  private void tell(int older, int newer, Findings findings) {
    int end = reigns.end(older);
    int start = reigns.start(newer);
    if (end < table.size() && reaches(end, start)) {
      return;
    }
    int unknown = 0;
    for (int lane = 0; lane < width; lane++) {
      unknown |= clocks[start * width + lane] - clocks[end * width + lane];
    }
    if (unknown < 0) {
      findings.add(older, newer);
    }
  }

  /** Takes its thread's lane, or else an empty one, or else any whose last node reaches it. */
  private void joinLane(int node, int stamp) {
    String thread = table.node(node).txn().thread();
    int lane = threadLanes.getOrDefault(thread, NONE);
    if (lane == NONE || !canJoin(node, lane)) {
      lane = NONE;
      for (int other = 0; other < width; other++) {
        if (canJoin(node, other) && (lane == NONE || laneEnds[other] < laneEnds[lane])) {
          lane = other;
        }
      }
    }
    lanes[node] = lane;
    stamps[node] = stamp;
    if (lane != NONE) {
      threadLanes.put(thread, lane);
      laneEnds[lane] = stamp;
      clocks[node * width + lane] = stamp;
    }
  }

  private boolean canJoin(int node, int lane) {
    return clocks[node * width + lane] == laneEnds[lane];
  }

  private void passClockOn(int vertex) {
    budget.step();
    int from = vertex * width;
    for (int edge = graph.firstEdge(vertex); edge != NONE; edge = graph.nextEdge(edge)) {
      int to = graph.head(edge) * width;
      for (int lane = 0; lane < width; lane++) {
        clocks[to + lane] = Math.max(clocks[to + lane], clocks[from + lane]);
      }
    }
  }
}
