package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the orders of {@link Reigns} that are no real choice: one whose start reaches the end of
 * another cannot come after it, so it comes before.
 *
 * <p>Reachability is kept in vector clocks. Nodes are strung on lanes, each a path in the graph and
 * as a rule a thread, and a vertex's clock has the last node of each lane that reaches it. So a
 * round takes linear time and space. A node that fits no lane only leaves more to the search.
 */
final class Pruning {
  static final int MAX_LANES = 128;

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

  /** The reigns of each variable, lane by lane and in each lane's order. Those on none are last. */
  private final Buckets byVariable;

  private final int[] clocks;
  private final int[] previousClocks;

  Pruning(Table table, Graph graph, Reigns reigns, int[] order, Budget budget) {
    this.table = table;
    this.graph = graph;
    this.reigns = reigns;
    this.budget = budget;
    long affordable = Math.min(budget.bytes() / 2 / Long.BYTES, Integer.MAX_VALUE) / order.length;
    width = (int) Math.min(Math.min(table.problem.threadCount(), MAX_LANES), affordable);
    lanes = new int[table.size()];
    stamps = new int[table.size()];
    laneEnds = new int[width];
    clocks = new int[order.length * width];
    previousClocks = new int[clocks.length];
    int stamp = 0;
    for (int vertex : order) {
      if (vertex < table.size()) {
        joinLane(vertex, ++stamp);
      }
      passClockOn(vertex);
    }
    byVariable = groupReigns(order);
  }

  /** Follows the edges that have been added. The order is a topological one of the whole graph. */
  void advance(int[] order) {
    System.arraycopy(clocks, 0, previousClocks, 0, clocks.length);
    for (int vertex : order) {
      passClockOn(vertex);
    }
  }

  /** Tells what has come to follow from the clocks, unless the graph has it already. */
  void infer(Findings findings) {
    for (int variable = 0; variable < table.versions.variableCount(); variable++) {
      if (byVariable.size(variable) > 1) {
        inferAmong(byVariable.toArray(variable), findings);
      }
    }
  }

  private void inferAmong(int[] rivals, Findings findings) {
    int[] starts = new int[rivals.length];
    IntArrayList laneStarts = new IntArrayList();
    IntArrayList used = new IntArrayList();
    int count = 0;
    for (; count < rivals.length && laneOf(rivals[count]) != NONE; count++) {
      starts[count] = stamps[reigns.start(rivals[count])];
      if (count == 0 || laneOf(rivals[count]) != laneOf(rivals[count - 1])) {
        laneStarts.add(count);
        used.add(laneOf(rivals[count]));
      }
    }
    laneStarts.add(count);
    for (int newer : rivals) {
      budget.step();
      int clock = reigns.end(newer) * width;
      for (int i = 0; i < used.size(); i++) {
        int entry = clock + used.get(i);
        if (clocks[entry] > previousClocks[entry]) {
          // Only a lane's last that reaches it counts: the same rule puts the others before that.
          int last = lastUpTo(clocks[entry], starts, laneStarts.get(i), laneStarts.get(i + 1));
          last -= last >= 0 && rivals[last] == newer ? 1 : 0;
          if (last >= laneStarts.get(i) && starts[last] > previousClocks[entry]) {
            tell(rivals[last], newer, findings);
          }
        }
      }
    }
  }

  private static int lastUpTo(int stamp, int[] stamps, int from, int to) {
    int found = Arrays.binarySearch(stamps, from, to, stamp);
    return found >= 0 ? found : -found - 2;
  }

  /** It is no news if each node on a lane that reaches the one's end reaches the other's start. */
  private void tell(int older, int newer, Findings findings) {
    int end = reigns.end(older) * width;
    int start = reigns.start(newer) * width;
    int unknown = 0;
    for (int lane = 0; lane < width; lane++) {
      unknown |= clocks[start + lane] - clocks[end + lane];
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

  private Buckets groupReigns(int[] order) {
    Buckets byLane = new Buckets(
        width + 1,
        list -> IntStream.of(order)
            .filter(vertex -> vertex < table.size())
            .forEach(node -> list.add(lanes[node] == NONE ? width : lanes[node], node)));
    return new Buckets(table.versions.variableCount(), list -> {
      for (int lane = 0; lane <= width; lane++) {
        for (int node : byLane.toArray(lane)) {
          for (int reign : reigns.startedBy.toArray(node)) {
            list.add(reigns.variable(reign), reign);
          }
        }
      }
    });
  }

  private int laneOf(int reign) {
    return lanes[reigns.start(reign)];
  }
}
