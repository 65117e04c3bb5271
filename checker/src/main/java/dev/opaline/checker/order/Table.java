package dev.opaline.checker.order;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem.Precedence;
import dev.opaline.checker.order.Solution.Impossible;
import dev.opaline.checker.order.Solution.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem in numbers, with who reads and writes each version. Nodes are numbered in the order of
 * their starts, and every list of nodes is in that order.
 *
 * <p>Choices that are not real ones are made here. The only possible source of a read that must be
 * legal is visible, and a node whose writes nobody could want is not.
 */
final class Table {
  static final int NONE = -1;
  static final int[] NOTHING = {};

  final Problem problem;
  final Versions versions;

  /** By version. */
  Buckets writers;

  Buckets readers;

  /** By variable. */
  Buckets variableWriters;

  /** The precedences between nodes, by the earlier one. */
  final Buckets successors;

  private final List<Node> nodes;
  private final Effects[] effects;
  private final boolean polygraph;

  /** Null for a node that is left out. */
  private final @Nullable Role[] roles;

  Table(Problem problem) {
    this.problem = problem;
    nodes = new ArrayList<>(problem.nodes());
    versions =
        new Versions(nodes.stream().mapToInt(node -> node.operations().size()).sum());
    nodes.sort(Comparator.comparingInt(Node::start));
    Glimpses glimpses = problem.seesReleases() ? new Glimpses(problem) : null;
    effects = nodes.stream()
        .map(node -> glimpses == null
            ? node.operations()
            : node.operations().stream()
                .filter(event -> !glimpses.mightExplain(node, event))
                .toList())
        .map(operations -> new Effects(operations, versions))
        .toArray(Effects[]::new);
    roles = nodes.stream().map(Node::role).toArray(Role[]::new);
    index();
    if (Arrays.stream(roles).anyMatch(Table::isOpen)) {
      showSoleSources();
      if (glimpses == null) {
        hideUnwantedWriters();
      }
      index();
    }
    successors = indexPrecedences();
    polygraph = hasOnlyWritersToOrder();
  }

  int size() {
    return nodes.size();
  }

  Node node(int node) {
    return nodes.get(node);
  }

  @Nullable
  Role role(int node) {
    return roles[node];
  }

  boolean mustBePlaced(int node) {
    return roles[node] != null && roles[node] != Role.OPTIONAL;
  }

  Effects effects(int node) {
    return effects[node];
  }

  int[] reads(int node) {
    return roles[node] == null ? NOTHING : effects[node].reads;
  }

  /** The versions that others might see. */
  int[] writes(int node) {
    return roles[node] == null || roles[node] == Role.OBSERVER ? NOTHING : effects[node].writes;
  }

  /** The number of places that a version could come from, the initial state included. */
  int sourceCount(int version) {
    return writers.size(version) + (versions.isInitial(version) ? 1 : 0);
  }

  /** The writer of a version that has one source, or {@link #NONE} for the initial state. */
  int source(int version) {
    return writers.size(version) == 0 ? NONE : writers.get(version, 0);
  }

  boolean hasSourceFor(int node, int version) {
    return sourceCount(version) > 1 || (sourceCount(version) == 1 && source(version) != node);
  }

  /** A node that must be placed and could be placed nowhere, or {@link #NONE}. */
  int firstHopelessNode() {
    return IntStream.range(0, size())
        .filter(this::mustBePlaced)
        .filter(node -> !effects[node].consistent
            || !Arrays.stream(reads(node)).allMatch(version -> hasSourceFor(node, version)))
        .findFirst()
        .orElse(NONE);
  }

  /** Whether all that is left to choose is the order of each variable's writers. */
  boolean isPolygraph() {
    return polygraph;
  }

  private boolean hasOnlyWritersToOrder() {
    return !problem.seesReleases()
        && IntStream.range(0, size())
            .filter(node -> roles[node] != null)
            .allMatch(node -> !isOpen(roles[node])
                && node(node).left() == Txn.NEVER
                && effects[node].calls.isEmpty()
                && Arrays.stream(reads(node)).allMatch(version -> sourceCount(version) == 1));
  }

  Step step(int node, boolean visible) {
    return new Step(node(node), visible);
  }

  /** Ignores numbers beyond the nodes', which a {@link Graph} may add. */
  Impossible impossible(int... suspects) {
    return new Impossible(
        problem,
        Arrays.stream(suspects)
            .filter(node -> node < size())
            .distinct()
            .mapToObj(this::node)
            .toList());
  }

  private static boolean isOpen(@Nullable Role role) {
    return role == Role.EITHER || role == Role.OPTIONAL;
  }

  private void index() {
    readers = new Buckets(versions.count(), list -> forEachAccess(false, list));
    writers = new Buckets(versions.count(), list -> forEachAccess(true, list));
    variableWriters = new Buckets(
        versions.variableCount(),
        list ->
            forEachAccess(true, (version, node) -> list.add(versions.variableOf(version), node)));
  }

  private void forEachAccess(boolean writes, Buckets.Filler action) {
    for (int node = 0; node < nodes.size(); node++) {
      for (int version : writes ? writes(node) : reads(node)) {
        action.add(version, node);
      }
    }
  }

  private void showSoleSources() {
    IntArrayDeque placed =
        IntArrayDeque.from(IntStream.range(0, size()).filter(this::mustBePlaced).toArray());
    while (!placed.isEmpty()) {
      for (int version : reads(placed.removeFirst())) {
        int source = sourceCount(version) == 1 ? source(version) : NONE;
        if (source != NONE && isOpen(roles[source])) {
          roles[source] = Role.VISIBLE;
          placed.addLast(source);
        }
      }
    }
  }

  private void hideUnwantedWriters() {
    BitSet wanted = new BitSet();
    BitSet wantedVersions = new BitSet();
    IntArrayDeque unread = new IntArrayDeque();
    for (int node = 0; node < size(); node++) {
      wanted.set(node, node(node).end() != Txn.NEVER || !effects[node].calls.isEmpty());
      if (wanted.get(node) || mustBePlaced(node)) {
        unread.addLast(node);
      }
    }
    while (!unread.isEmpty()) {
      for (int version : reads(unread.removeFirst())) {
        for (int i = 0; !wantedVersions.get(version) && i < writers.size(version); i++) {
          if (!wanted.get(writers.get(version, i))) {
            wanted.set(writers.get(version, i));
            unread.addLast(writers.get(version, i));
          }
        }
        wantedVersions.set(version);
      }
    }
    IntStream.range(0, size())
        .filter(node -> isOpen(roles[node]) && !wanted.get(node))
        .forEach(node -> roles[node] = roles[node] == Role.EITHER ? Role.OBSERVER : null);
  }

  private Buckets indexPrecedences() {
    List<Precedence> precedences = problem.allPrecedences();
    IntIntHashMap firsts = new IntIntHashMap(precedences.size());
    IntIntHashMap lasts = new IntIntHashMap(precedences.size());
    for (int node = 0; node < size() && !precedences.isEmpty(); node++) {
      if (roles[node] != null) {
        firsts.putIfAbsent(node(node).txn().index(), node);
        lasts.put(node(node).txn().index(), node);
      }
    }
    return new Buckets(size(), list -> {
      for (Precedence precedence : precedences) {
        int before = lasts.getOrDefault(precedence.before().index(), NONE);
        int after = firsts.getOrDefault(precedence.after().index(), NONE);
        if (before != NONE && after != NONE) {
          list.add(before, after);
        }
      }
    });
  }
}
