package dev.opaline.checker.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/** A directed graph whose vertices have ranks, and whose edges may each rest on an assumption. */
final class Graph {
  /** The assumption of an edge that needs none. */
  static final int FORCED = 0;

  private final IntArrayList ranks = new IntArrayList();
  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList heads = new IntArrayList();
  private final IntArrayList assumptions = new IntArrayList();

  int addVertex(int rank) {
    ranks.add(rank);
    return ranks.size() - 1;
  }

  int rank(int vertex) {
    return ranks.get(vertex);
  }

  /** Ignores an edge from a vertex to itself. */
  void addEdge(int tail, int head, int assumption) {
    if (tail != head) {
      tails.add(tail);
      heads.add(head);
      assumptions.add(assumption);
    }
  }

  int edgeCount() {
    return tails.size();
  }

  void keepFirstEdges(int count) {
    tails.resize(count);
    heads.resize(count);
    assumptions.resize(count);
  }

  int tail(int edge) {
    return tails.get(edge);
  }

  int assumption(int edge) {
    return assumptions.get(edge);
  }

  /** The vertices of some cycle, or none. */
  int[] findCycle() {
    IntArrayList vertices = new IntArrayList();
    sort(cycle -> {
      Arrays.stream(cycle).map(this::tail).forEach(vertices::add);
      return false;
    });
    return vertices.toArray();
  }

  /**
   * Sorts the vertices topologically, lowest rank first where there is a choice.
   *
   * @param onCycle takes the edges of each cycle in the way. It returns true to go on without one
   *     of their assumptions, and false to stop with the order unfinished
   */
  IntArrayList sort(Predicate<int[]> onCycle) {
    return new Sorting().run(onCycle);
  }

  /** Kahn's algorithm. */
  private final class Sorting {
    private final Buckets outgoing = edgesBy(tails);
    private final Buckets incoming = edgesBy(heads);
    private final int[] unmet = new int[ranks.size()];
    private final BitSet met = new BitSet();
    private final PriorityQueue<Integer> ready =
        new PriorityQueue<>(Comparator.comparingInt(ranks::get));
    private int firstBlocked;

    IntArrayList run(Predicate<int[]> onCycle) {
      for (int vertex = 0; vertex < unmet.length; vertex++) {
        unmet[vertex] = incoming.size(vertex);
        if (unmet[vertex] == 0) {
          ready.add(vertex);
        }
      }
      IntArrayList order = new IntArrayList(unmet.length);
      while (order.size() < unmet.length) {
        Integer vertex = ready.poll();
        if (vertex != null) {
          order.add(vertex);
          for (int i = 0; i < outgoing.size(vertex); i++) {
            meet(outgoing.get(vertex, i));
          }
          continue;
        }
        int[] cycle = walkBackToCycle();
        if (!onCycle.test(cycle)) {
          break;
        }
        Arrays.stream(cycle).filter(edge -> assumption(edge) != FORCED).max().ifPresent(this::meet);
      }
      return order;
    }

    private void meet(int edge) {
      if (!met.get(edge)) {
        met.set(edge);
        if (--unmet[heads.get(edge)] == 0) {
          ready.add(heads.get(edge));
        }
      }
    }

    /** Every vertex that is left has an unmet edge from another that is. Earlier edges go first. */
    private int[] walkBackToCycle() {
      while (unmet[firstBlocked] == 0) {
        firstBlocked++;
      }
      IntIntHashMap visitedAt = new IntIntHashMap();
      IntArrayList path = new IntArrayList();
      int vertex = firstBlocked;
      while (visitedAt.putIfAbsent(vertex, path.size())) {
        int index = 0;
        while (met.get(incoming.get(vertex, index))) {
          index++;
        }
        path.add(incoming.get(vertex, index));
        vertex = tail(incoming.get(vertex, index));
      }
      return Arrays.copyOfRange(path.buffer, visitedAt.get(vertex), path.size());
    }

    private Buckets edgesBy(IntArrayList ends) {
      return new Buckets(ranks.size(), list -> {
        for (int edge = 0; edge < ends.size(); edge++) {
          list.add(ends.get(edge), edge);
        }
      });
    }
  }
}
