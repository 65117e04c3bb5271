package dev.opaline.workloads.routing;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search with unbounded costs, for paths through cells too busy for {@link FastSearch}.
 */
final class ExactSearch {
  private record Step(int cell, BigInteger cost, @Nullable Step previous) {}

  private ExactSearch() {}

  /** The cells of a cheapest path from start to goal, or none if there is no path. */
  static int[] path(Board board, int start, int goal, Congestion congestion) {
    Queue<Step> frontier = new PriorityQueue<>(Comparator.comparing(Step::cost));
    BitSet reached = new BitSet();
    frontier.add(new Step(start, BigInteger.ZERO, null));
    reached.set(start);
    while (!frontier.isEmpty()) {
      Step step = frontier.remove();
      if (step.cell() == goal) {
        return pathTo(step);
      }
      for (int direction = 0; direction < Board.DIRECTIONS; direction++) {
        int next = board.step(step.cell(), direction, goal);
        // A cell costs the same from every side, so the first way to reach it is the cheapest.
        if (next != Board.NO_CELL && !reached.get(next)) {
          reached.set(next);
          BigInteger price = BigInteger.ONE.shiftLeft(congestion.at(next));
          frontier.add(new Step(next, step.cost().add(price), step));
        }
      }
    }
    return new int[0];
  }

  private static int[] pathTo(Step last) {
    Deque<Integer> path = new ArrayDeque<>();
    for (Step step = last; step != null; step = step.previous()) {
      path.addFirst(step.cell());
    }
    return path.stream().mapToInt(Integer::intValue).toArray();
  }
}
