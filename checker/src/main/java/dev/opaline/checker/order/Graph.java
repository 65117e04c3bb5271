package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * A directed graph. Its first vertices are a table's nodes, and the others stand for moments. Edges
 * are numbered as they are added.
 */
final class Graph {
  private final int nodes;
  private final IntArrayList firstEdges = new IntArrayList();
  private final IntArrayList nextEdges = new IntArrayList();
  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList heads = new IntArrayList();

  /** The vertices that the latest search for a path reached, and the edge that led to each. */
  private final IntArrayList reached = new IntArrayList();

  private final IntArrayList reachedBy = new IntArrayList();

  Graph(int nodes) {
    this.nodes = nodes;
    while (size() < nodes) {
      addVertex();
    }
  }

  int size() {
    return firstEdges.size();
  }

  int addVertex() {
    firstEdges.add(NONE);
    reachedBy.add(NONE);
    return size() - 1;
  }

  /** Ignores an edge from a vertex to itself, or with {@link Table#NONE} at either end. */
  void addEdge(int tail, int head) {
    if (tail != head && tail != NONE && head != NONE) {
      nextEdges.add(firstEdges.set(tail, edgeCount()));
      tails.add(tail);
      heads.add(head);
    }
  }

  /** The edge keeps its number and its ends, but leads nowhere any more. */
  void removeEdge(int edge) {
    int previous = firstEdge(tail(edge));
    if (previous == edge) {
      firstEdges.set(tail(edge), nextEdge(edge));
      return;
    }
    while (nextEdge(previous) != edge) {
      previous = nextEdge(previous);
    }
    nextEdges.set(previous, nextEdge(edge));
  }

  int edgeCount() {
    return tails.size();
  }

  int firstEdge(int tail) {
    return firstEdges.get(tail);
  }

  /** The next edge with the same tail, or {@link Table#NONE}. */
  int nextEdge(int edge) {
    return nextEdges.get(edge);
  }

  int tail(int edge) {
    return tails.get(edge);
  }

  int head(int edge) {
    return heads.get(edge);
  }

  /**
   * Kahn's topological sort, breadth first, so that all threads advance together. A moment comes as
   * soon as it can. The vertices on or after a cycle are left out. No edge may have been removed.
   */
  int[] sort() {
    int[] unmet = new int[size()];
    for (int edge = 0; edge < edgeCount(); edge++) {
      unmet[head(edge)]++;
    }
    IntArrayDeque ready = new IntArrayDeque();
    for (int vertex = 0; vertex < size(); vertex++) {
      if (unmet[vertex] == 0) {
        ready.addLast(vertex);
      }
    }
    IntArrayList order = new IntArrayList(size());
    while (!ready.isEmpty()) {
      int vertex = ready.removeFirst();
      order.add(vertex);
      for (int edge = firstEdge(vertex); edge != NONE; edge = nextEdge(edge)) {
        int head = head(edge);
        if (--unmet[head] == 0 && head < nodes) {
          ready.addLast(head);
        } else if (unmet[head] == 0) {
          ready.addFirst(head);
        }
      }
    }
    return order.toArray();
  }

  /** The edges of a short cycle, or none. */
  int[] findCycle() {
    BitSet blocked = new BitSet();
    blocked.set(0, size());
    Arrays.stream(sort()).forEach(blocked::clear);
    if (blocked.isEmpty()) {
      return Table.NOTHING;
    }
    // Each blocked vertex has an edge from another, so a walk back along those comes round.
    int[] blockedBy = new int[size()];
    for (int edge = edgeCount() - 1; edge >= 0; edge--) {
      if (blocked.get(tail(edge))) {
        blockedBy[head(edge)] = edge;
      }
    }
    int vertex = blocked.nextSetBit(0);
    for (; blocked.get(vertex); vertex = tail(blockedBy[vertex])) {
      blocked.clear(vertex);
    }
    return path(vertex, vertex, edge -> true);
  }

  /** The edges of a shortest path that is not empty, from its end backwards, or none. */
  int[] path(int from, int to, IntPredicate usable) {
    for (int i = 0; i < reached.size(); i++) {
      reachedBy.set(reached.get(i), NONE);
    }
    reached.elementsCount = 0;
    reached.add(from);
    for (int i = 0; i < reached.size() && !wasReached(to); i++) {
      for (int edge = firstEdge(reached.get(i)); edge != NONE; edge = nextEdge(edge)) {
        if (!wasReached(head(edge)) && usable.test(edge)) {
          reachedBy.set(head(edge), edge);
          reached.add(head(edge));
        }
      }
    }
    IntArrayList edges = new IntArrayList();
    for (int edge = reachedBy.get(to); edge != NONE; ) {
      edges.add(edge);
      edge = tail(edge) == from ? NONE : reachedBy.get(tail(edge));
    }
    return edges.toArray();
  }

  /** Whether the latest search for a path came to this vertex by an edge. */
  boolean wasReached(int vertex) {
    return reachedBy.get(vertex) != NONE;
  }
}
