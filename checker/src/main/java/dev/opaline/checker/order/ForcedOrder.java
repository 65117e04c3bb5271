package dev.opaline.checker.order;

import static dev.opaline.checker.order.Graph.FORCED;
import static dev.opaline.checker.order.Table.NONE;

import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Node.Role;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Dependencies that every legal order has, in a graph of linear size. Its first vertices are the
 * nodes. The others stand for moments and for initial values, and each saves a quadratic number of
 * edges.
 */
final class ForcedOrder {
  private static final int AT_ONCE = -1;

  private final Table table;
  private final Graph graph = new Graph();

  private ForcedOrder(Table table) {
    this.table = table;
  }

  static Graph of(Table table) {
    ForcedOrder order = new ForcedOrder(table);
    order.addNodes();
    order.addRealTime();
    order.addPrecedences();
    for (int version = 0; version < table.versions.count(); version++) {
      if (table.sourceCount(version) == 1) {
        order.addReadsOf(version);
      }
    }
    return order.graph;
  }

  /** Writers most likely took effect as they asked to commit. Readers do best to go early. */
  private void addNodes() {
    for (int node = 0; node < table.size(); node++) {
      graph.addVertex(
          table.writes(node).length == 0 ? AT_ONCE : table.node(node).txn().request());
    }
  }

  private void addRealTime() {
    long[] ends = IntStream.range(0, table.size())
        .filter(node -> table.mustBePlaced(node) && table.node(node).end() != Txn.NEVER)
        .mapToLong(node -> (long) table.node(node).end() << Integer.SIZE | node)
        .sorted()
        .toArray();
    int passed = 0;
    int moment = NONE;
    for (int node = 0; node < table.size(); node++) {
      int start = table.node(node).start();
      if (passed < ends.length && ends[passed] >> Integer.SIZE < start) {
        int next = graph.addVertex(AT_ONCE);
        addEdge(moment, next);
        for (; passed < ends.length && ends[passed] >> Integer.SIZE < start; passed++) {
          addEdge((int) ends[passed], next);
        }
        moment = next;
      }
      addEdge(moment, node);
    }
  }

  private void addPrecedences() {
    for (int node = 0; node < table.size(); node++) {
      for (int i = 0; i < table.successors.size(node); i++) {
        addEdge(node, table.successors.get(node, i));
      }
    }
  }

  private void addReadsOf(int version) {
    int variable = table.versions.variableOf(version);
    int[] readers = IntStream.range(0, table.readers.size(version))
        .map(i -> table.readers.get(version, i))
        .filter(table::mustBePlaced)
        .toArray();
    // A reader that also writes the variable is its next writer, so all other readers come first.
    int[] updaters =
        Arrays.stream(readers).filter(node -> surelyWrites(node, variable)).toArray();
    int next = updaters.length > 0 ? updaters[0] : NONE;
    if (updaters.length > 1) {
      addEdge(next, updaters[1]);
    }
    if (table.source(version) == NONE && readers.length > 0) {
      next = next == NONE ? graph.addVertex(AT_ONCE) : next;
      addEdgesToWriters(next, variable);
    }
    for (int reader : readers) {
      addEdge(table.source(version), reader);
      addEdge(reader, next);
    }
  }

  private void addEdgesToWriters(int first, int variable) {
    for (int i = 0; i < table.variableWriters.size(variable); i++) {
      int writer = table.variableWriters.get(variable, i);
      if (table.role(writer) == Role.VISIBLE) {
        addEdge(first, writer);
      }
    }
  }

  private boolean surelyWrites(int node, int variable) {
    return table.role(node) == Role.VISIBLE && table.variableWriters.contains(variable, node);
  }

  private void addEdge(int tail, int head) {
    if (tail != NONE && head != NONE) {
      graph.addEdge(tail, head, FORCED);
    }
  }
}
