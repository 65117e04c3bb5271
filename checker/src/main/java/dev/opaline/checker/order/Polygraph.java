package dev.opaline.checker.order;

import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Sweep.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides a problem in which each read has one source, as Papadimitriou's polygraph: of any two
 * {@link Reigns} of a variable, one ends before the other starts.
 *
 * <p>{@link Pruning} settles most pairs. Of the rest, only those that a {@link Sweep} finds
 * overlapping are ever looked at, and each gets a guess. A pair that can go neither way takes back
 * the latest guess to blame, and keeps all that does not rest on it. This is Ginsberg's "Dynamic
 * Backtracking", so a contested spot costs nothing at the others.
 */
final class Polygraph {
  private static final int BYTES_PER_CHOICE = 100;

  /** Pruning ends once a round settles less than one pair for so many reigns. */
  private static final int REIGNS_PER_FINDING = 30;

  /**
   * Why the graph has an edge from one reign to another.
   *
   * @param guesses the edges of the guesses that it rests on, in ascending order. A guess rests on
   *     itself
   * @param knownEdges for one that pruning found, how many edges the graph had by then, or else 0
   */
  @SuppressWarnings("ArrayRecordComponent") // Choices are never compared.
  private record Choice(Pair pair, int[] guesses, int knownEdges) {}

  private final Table table;
  private final Graph graph;
  private final Reigns reigns;
  private final Budget budget;
  private final int forcedEdges;

  /** One for each edge after the forced ones. */
  private final List<Choice> choices = new ArrayList<>();

  private final BitSet retracted = new BitSet();
  private final BitSet blamed = new BitSet();
  private long bytes;
  private Sweep sweep;

  /** The graph of forced dependencies must have no cycle. */
  Polygraph(Table table, Graph forced, Budget budget) {
    this.table = table;
    this.graph = forced;
    this.budget = budget;
    reigns = new Reigns(table, forced);
    forcedEdges = forced.edgeCount();
    sweep = sweepOf(graph.sort());
  }

  Solution solve() {
    if (reigns.count() > 0 && !prune()) {
      Arrays.stream(graph.findCycle()).forEach(blamed::set);
      return table.impossible(suspects());
    }
    for (Pair pair = sweep.nextOverlap(); pair != null; pair = sweep.nextOverlap()) {
      budget.requireTime();
      int[] obstacle = sweep.separate(pair);
      if (obstacle.length == 0) {
        add(new Choice(pair, new int[] {graph.edgeCount()}, 0));
      } else if (!force(pair.reversed(), blame(obstacle, Table.NOTHING))) {
        return table.impossible(suspects());
      }
    }
    return new Order(Arrays.stream(sweep.order())
        .filter(node -> node < table.size() && table.mustBePlaced(node))
        .mapToObj(node -> table.step(node, table.role(node) == Role.VISIBLE))
        .toList());
  }

  /** Returns false if that leaves a cycle. */
  private boolean prune() {
    Pruning pruning = new Pruning(table, graph, reigns, sweep.order(), budget);
    while (true) {
      int known = graph.edgeCount();
      pruning.infer(
          sweep.order(),
          (older, newer) -> add(new Choice(new Pair(older, newer), Table.NOTHING, known)));
      int[] order = graph.sort();
      if (order.length < graph.size()) {
        return false;
      }
      sweep = sweepOf(order);
      if (graph.edgeCount() - known <= reigns.count() / REIGNS_PER_FINDING) {
        return true;
      }
      pruning.advance(order);
    }
  }

  /** Orders a pair as some guesses demand. Returns false if no change of guesses can help. */
  private boolean force(Pair demanded, int[] reasons) {
    Pair pair = demanded;
    int[] guesses = reasons;
    for (int[] path = sweep.separate(pair); path.length > 0; path = sweep.separate(pair)) {
      budget.requireTime();
      int[] conflict = blame(path, guesses);
      if (conflict.length == 0) {
        return false;
      }
      int latest = conflict[conflict.length - 1];
      retract(latest);
      pair = choice(latest).pair().reversed();
      guesses = Arrays.copyOf(conflict, conflict.length - 1);
    }
    add(new Choice(pair, guesses, 0));
    return true;
  }

  /**
   * Notes the edges of a path, and returns the guesses that it rests on, along with some others.
   */
  private int[] blame(int[] path, int[] others) {
    Arrays.stream(path).forEach(blamed::set);
    IntStream guesses = Arrays.stream(path)
        .filter(edge -> edge >= forcedEdges)
        .flatMap(edge -> Arrays.stream(choice(edge).guesses()));
    return IntStream.concat(guesses, Arrays.stream(others)).sorted().distinct().toArray();
  }

  private void retract(int guess) {
    for (int edge = guess; edge < graph.edgeCount(); edge = retracted.nextClearBit(edge + 1)) {
      if (Arrays.binarySearch(choice(edge).guesses(), guess) >= 0) {
        retracted.set(edge);
        graph.removeEdge(edge);
      }
    }
  }

  private void add(Choice choice) {
    bytes += BYTES_PER_CHOICE + (long) Integer.BYTES * choice.guesses().length;
    budget.requireMemory(bytes);
    choices.add(choice);
    graph.addEdge(reigns.end(choice.pair().older()), reigns.start(choice.pair().newer()));
  }

  /**
   * The nodes on the edges that were blamed, and on the earlier ones that those were found from.
   */
  private int[] suspects() {
    BitSet vertices = new BitSet();
    for (int edge = blamed.length() - 1; edge >= 0; edge = blamed.previousSetBit(edge - 1)) {
      vertices.set(graph.tail(edge));
      vertices.set(graph.head(edge));
      if (edge >= forcedEdges && budget.remainingNanos() > 0) {
        Choice choice = choice(edge);
        reigns.forEachWriter(choice.pair().older(), vertices::set);
        reigns.forEachWriter(choice.pair().newer(), vertices::set);
        Arrays.stream(sweep.pathBetween(choice.pair(), choice.knownEdges())).forEach(blamed::set);
      }
    }
    return vertices.stream().toArray();
  }

  private Choice choice(int edge) {
    return choices.get(edge - forcedEdges);
  }

  private Sweep sweepOf(int[] order) {
    return new Sweep(graph, reigns, table.versions.variableCount(), order);
  }
}
