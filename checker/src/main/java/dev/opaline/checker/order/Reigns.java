package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The stretches of an order in which a variable must not be disturbed. A reign starts at a blind
 * write, goes on through each node that reads the last write and replaces it, and ends when all
 * have read the last of those. These are the chains of Tan and others, "Cobra: Making Transactional
 * Key-Value Stores Verifiably Serializable".
 *
 * <p>If each read has one source, an order that keeps the {@link ForcedOrder} is legal exactly if
 * no two reigns of a variable overlap in it.
 */
final class Reigns {
  /** By the node that starts them. */
  final Buckets startedBy;

  private final Table table;
  private final Graph graph;
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final IntArrayList variables = new IntArrayList();
  private final IntArrayList firstVersions = new IntArrayList();

  /** By version: the node that reads and replaces it, and the version that this leaves. */
  private final int[] updaters;

  private final int[] updates;

  /** Adds a vertex to the graph for each reign that has several last readers. */
  Reigns(Table table, Graph forced) {
    this.table = table;
    this.graph = forced;
    updaters = new int[table.versions.count()];
    updates = new int[table.versions.count()];
    Arrays.fill(updaters, NONE);
    findStartsAndUpdates();
    for (int reign = 0; reign < count(); reign++) {
      ends.add(findEnd(reign));
    }
    startedBy = new Buckets(graph.size(), list -> {
      for (int reign = 0; reign < count(); reign++) {
        list.add(start(reign), reign);
      }
    });
  }

  int count() {
    return starts.size();
  }

  int start(int reign) {
    return starts.get(reign);
  }

  int end(int reign) {
    return ends.get(reign);
  }

  int variable(int reign) {
    return variables.get(reign);
  }

  void forEachWriter(int reign, IntConsumer action) {
    action.accept(start(reign));
    for (int version = firstVersions.get(reign);
        updaters[version] != NONE;
        version = updates[version]) {
      action.accept(updaters[version]);
    }
  }

  private void findStartsAndUpdates() {
    int[] lastReaders = new int[table.versions.variableCount()];
    int[] lastRead = new int[lastReaders.length];
    Arrays.fill(lastReaders, NONE);
    for (int node = 0; node < table.size(); node++) {
      for (int version : table.reads(node)) {
        lastReaders[table.versions.variableOf(version)] = node;
        lastRead[table.versions.variableOf(version)] = version;
      }
      for (int version : table.writes(node)) {
        int variable = table.versions.variableOf(version);
        if (lastReaders[variable] == node && table.source(lastRead[variable]) != NONE) {
          updaters[lastRead[variable]] = node;
          updates[lastRead[variable]] = version;
        } else if (table.variableWriters.size(variable) > 1) {
          starts.add(node);
          variables.add(variable);
          firstVersions.add(version);
        }
      }
    }
  }

  private int findEnd(int reign) {
    int writer = start(reign);
    int version = firstVersions.get(reign);
    for (; updaters[version] != NONE; version = updates[version]) {
      writer = updaters[version];
    }
    int readers = table.readers.size(version);
    if (readers <= 1) {
      return readers == 0 ? writer : table.readers.get(version, 0);
    }
    int end = graph.addVertex();
    for (int i = 0; i < readers; i++) {
      graph.addEdge(table.readers.get(version, i), end);
    }
    return end;
  }
}
