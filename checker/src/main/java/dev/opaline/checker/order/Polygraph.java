package dev.opaline.checker.order;

import static dev.opaline.checker.order.Graph.FORCED;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.carrotsearch.hppc.IntHashSet;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Solution.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * Decides a problem in which each read has one source, as Papadimitriou's polygraph: of any two
 * writes to a variable, one comes before the other, and so do all its readers.
 *
 * <p>Both the choices and the clauses are added lazily. Each round sorts the graph under the
 * current choices. A cycle gives a clause against the choices on it, and a read that the order gets
 * wrong gives a new choice. So the SAT solver meets only the contested spots, all at once.
 */
final class Polygraph {
  private static final int BYTES_PER_CLAUSE = 200;

  private record Write(int node, int version) {}

  /** Which of two writes is older. As a literal, false means the likelier answer. */
  private record Choice(Write likelyOlder, Write likelyNewer) {}

  private final Table table;
  private final Graph graph;
  private final int forcedEdges;
  private final Budget budget;
  private final ISolver sat = SolverFactory.newDefault();
  private final List<Choice> choices = new ArrayList<>();
  private final Set<Choice> known = new HashSet<>();
  private final IntHashSet suspects = new IntHashSet();

  private final IntHashSet reversed = new IntHashSet();
  private boolean contradicted;
  private long clauses;

  /** The graph of forced dependencies must have no cycle. */
  Polygraph(Table table, Graph forced, Budget budget) {
    this.table = table;
    this.graph = forced;
    this.forcedEdges = forced.edgeCount();
    this.budget = budget;
  }

  Solution solve() {
    while (true) {
      budget.requireTime();
      budget.requireMemory(BYTES_PER_CLAUSE * (clauses + choices.size()));
      long clausesBefore = clauses;
      applyChoices();
      int[] order = Arrays.stream(graph.sort(this::forbid).toArray())
          .filter(node -> node < table.size() && table.mustBePlaced(node))
          .toArray();
      boolean legal = addChoicesForWrongReads(order);
      if (legal && clauses == clausesBefore) {
        return new Order(Arrays.stream(order)
            .mapToObj(node -> table.step(node, table.role(node) == Role.VISIBLE))
            .toList());
      }
      if (clauses > clausesBefore && !chooseAgain()) {
        return table.impossible(suspects.toArray());
      }
    }
  }

  private void applyChoices() {
    graph.keepFirstEdges(forcedEdges);
    for (int number = 1; number <= choices.size(); number++) {
      Choice choice = choices.get(number - 1);
      if (reversed.contains(number)) {
        putBefore(choice.likelyNewer(), choice.likelyOlder(), number);
      } else {
        putBefore(choice.likelyOlder(), choice.likelyNewer(), -number);
      }
    }
  }

  private void putBefore(Write older, Write newer, int literal) {
    graph.addEdge(older.node(), newer.node(), literal);
    for (int i = 0; i < table.readers.size(older.version()); i++) {
      graph.addEdge(table.readers.get(older.version(), i), newer.node(), literal);
    }
  }

  private boolean forbid(int[] cycle) {
    int[] clause = Arrays.stream(cycle)
        .map(graph::assumption)
        .filter(literal -> literal != FORCED)
        .map(literal -> -literal)
        .distinct()
        .toArray();
    Arrays.stream(cycle).map(graph::tail).forEach(suspects::add);
    clauses++;
    try {
      sat.addClause(new VecInt(clause));
    } catch (ContradictionException e) {
      contradicted = true;
    }
    budget.requireTime();
    return !contradicted;
  }

  private boolean chooseAgain() {
    sat.setTimeoutMs(
        Math.max(1, Math.min(NANOSECONDS.toMillis(budget.remainingNanos()), Integer.MAX_VALUE)));
    try {
      if (contradicted || !sat.isSatisfiable()) {
        return false;
      }
    } catch (TimeoutException e) {
      throw budget.outOfTime();
    }
    reversed.clear();
    Arrays.stream(sat.model()).filter(literal -> literal > 0).forEach(reversed::add);
    return true;
  }

  /** Returns true if the order gets no read wrong. */
  private boolean addChoicesForWrongReads(int[] order) {
    @Nullable Write[] latest = new Write[table.versions.variableCount()];
    boolean legal = true;
    for (int node : order) {
      for (int version : table.reads(node)) {
        Write found = latest[table.versions.variableOf(version)];
        // Forced edges put a source before its readers, and those of initial values before writers.
        if (found != null && found.version() != version) {
          legal = false;
          addChoice(new Write(table.source(version), version), found);
        }
      }
      for (int version : table.writes(node)) {
        latest[table.versions.variableOf(version)] = new Write(node, version);
      }
    }
    return legal;
  }

  private void addChoice(Write one, Write other) {
    boolean inRankOrder = graph.rank(one.node()) < graph.rank(other.node());
    Choice choice = inRankOrder ? new Choice(one, other) : new Choice(other, one);
    if (known.add(choice)) {
      choices.add(choice);
      sat.newVar(choices.size());
    }
  }
}
