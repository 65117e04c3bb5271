package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A topological order that is mended as edges are added, after Marchetti-Spaccamela, Nanni and
 * Rohnert, and a cursor in it before which no two {@link Reigns} of a variable overlap.
 */
final class Sweep {
  /** Two reigns of a variable, in the order that they have or are to have. */
  record Pair(int older, int newer) {
    Pair reversed() {
      return new Pair(newer, older);
    }
  }

  private final Graph graph;
  private final Reigns reigns;
  private final int[] order;
  private final int[] places;
  private int cursor;

  /** The last reign of each variable to start before the cursor, and the one before each reign. */
  private final int[] latest;

  private final int[] predecessors;

  Sweep(Graph graph, Reigns reigns, int variables, int[] order) {
    this.graph = graph;
    this.reigns = reigns;
    this.order = order;
    places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    latest = new int[variables];
    Arrays.fill(latest, NONE);
    predecessors = new int[reigns.count()];
  }

  int[] order() {
    return order;
  }

  /**
   * Returns the first two reigns that overlap, in the order that takes the shorter move, if any.
   */
  @Nullable
  Pair nextOverlap() {
    for (; cursor < order.length; cursor++) {
      int vertex = order[cursor];
      for (int i = 0; i < reigns.startedBy.size(vertex); i++) {
        int reign = reigns.startedBy.get(vertex, i);
        Pair pair = new Pair(latest[reigns.variable(reign)], reign);
        if (pair.older() != NONE && distance(pair) > 0) {
          return distance(pair) <= distance(pair.reversed()) ? pair : pair.reversed();
        }
      }
      for (int i = 0; i < reigns.startedBy.size(vertex); i++) {
        int reign = reigns.startedBy.get(vertex, i);
        predecessors[reign] = latest[reigns.variable(reign)];
        latest[reigns.variable(reign)] = reign;
      }
    }
    return null;
  }

  /**
   * Moves the newer reign's start, with all that must follow it, to after the older one's end.
   *
   * @return the edges of a path that forbids this, or none if it is done
   */
  int[] separate(Pair pair) {
    int start = reigns.start(pair.newer());
    int end = reigns.end(pair.older());
    int last = places[end];
    int[] obstacle = graph.path(start, end, edge -> places[graph.head(edge)] <= last);
    if (obstacle.length > 0 || places[start] > last) {
      return obstacle;
    }
    int free = places[start];
    rewindTo(free);
    IntArrayList moved = IntArrayList.from(start);
    for (int place = free + 1; place <= last; place++) {
      if (graph.wasReached(order[place])) {
        moved.add(order[place]);
      } else {
        put(order[place], free++);
      }
    }
    for (int i = 0; i < moved.size(); i++) {
      put(moved.get(i), free++);
    }
    return obstacle;
  }

  /** The edges of a path from the older reign's start to the newer one's end, among the first. */
  int[] pathBetween(Pair pair, int edges) {
    int end = reigns.end(pair.newer());
    return graph.path(
        reigns.start(pair.older()),
        end,
        edge -> edge < edges && places[graph.head(edge)] <= places[end]);
  }

  private int distance(Pair pair) {
    return places[reigns.end(pair.older())] - places[reigns.start(pair.newer())];
  }

  private void rewindTo(int place) {
    while (cursor > place) {
      int vertex = order[--cursor];
      for (int i = 0; i < reigns.startedBy.size(vertex); i++) {
        int reign = reigns.startedBy.get(vertex, i);
        latest[reigns.variable(reign)] = predecessors[reign];
      }
    }
  }

  private void put(int vertex, int place) {
    order[place] = vertex;
    places[vertex] = place;
  }
}
