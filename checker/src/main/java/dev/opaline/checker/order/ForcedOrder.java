package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Node.Role;
import java.util.stream.IntStream;

/**
 * Dependencies that every legal order has, in a graph of linear size. Its first vertices are the
 * nodes. The others stand for moments and for initial values, and each saves a quadratic number of
 * edges.
 */
final class ForcedOrder {
  private final Table table;
  private final Graph graph;

  private ForcedOrder(Table table) {
    this.table = table;
    graph = new Graph(table.size());
  }

  static Graph of(Table table) {
    ForcedOrder order = new ForcedOrder(table);
    order.addRealTime();
    order.addPrecedences();
    for (int version = 0; version < table.versions.count(); version++) {
      if (table.sourceCount(version) == 1 && table.readers.size(version) > 0) {
        order.addReadsOf(version);
      }
    }
    return order.graph;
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
        int next = graph.addVertex();
        graph.addEdge(moment, next);
        for (; passed < ends.length && ends[passed] >> Integer.SIZE < start; passed++) {
          graph.addEdge((int) ends[passed], next);
        }
        moment = next;
      }
      graph.addEdge(moment, node);
    }
  }

  private void addPrecedences() {
    for (int node = 0; node < table.size(); node++) {
      for (int i = 0; i < table.successors.size(node); i++) {
        graph.addEdge(node, table.successors.get(node, i));
      }
    }
  }

  private void addReadsOf(int version) {
    int variable = table.versions.variableOf(version);
    int[] readers = table.readers.toArray(version);
    // A reader that also writes the variable is its next writer, so all other readers come first.
    int next = NONE;
    for (int reader : readers) {
      if (surelyWrites(reader, variable)) {
        // A second one closes a cycle.
        graph.addEdge(next, reader);
        next = next == NONE ? reader : next;
      }
    }
    if (table.source(version) == NONE && table.variableWriters.size(variable) > 0) {
      next = next == NONE ? graph.addVertex() : next;
      addEdgesToWriters(next, variable);
    }
    for (int reader : readers) {
      if (table.mustBePlaced(reader)) {
        graph.addEdge(table.source(version), reader);
        graph.addEdge(reader, next);
      }
    }
  }

  private void addEdgesToWriters(int first, int variable) {
    for (int i = 0; i < table.variableWriters.size(variable); i++) {
      int writer = table.variableWriters.get(variable, i);
      if (table.role(writer) == Role.VISIBLE) {
        graph.addEdge(first, writer);
      }
    }
  }

  private boolean surelyWrites(int node, int variable) {
    return table.role(node) == Role.VISIBLE && table.variableWriters.contains(variable, node);
  }
}
