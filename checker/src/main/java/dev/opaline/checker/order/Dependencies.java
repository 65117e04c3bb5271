package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem.Precedence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Infers the dependencies in a small problem until they form a cycle, each with its reason. This is
 * for explaining, and takes cubic time or more.
 */
public final class Dependencies {
  private static final int MAX_NODES = 64;

  /** Why one node must come before another. */
  public sealed interface Dependency {
    Node from();

    Node to();

    /** The chain of other dependencies that it was inferred from. */
    default List<Dependency> premises() {
      return List.of();
    }
  }

  /** The first ends before the second starts. */
  public record RealTime(Node from, Node to) implements Dependency {}

  /** The problem says so. */
  public record Given(Node from, Node to, Precedence precedence) implements Dependency {}

  /** The second reads what the first wrote. */
  public record ReadsFrom(Node from, Node to, Event write, Event read) implements Dependency {}

  /** The first reads a value that the second replaces. {@code source} wrote it, if anyone did. */
  public record Overwrites(
      Node from,
      Node to,
      Event read,
      Event write,
      @Nullable Event source,
      List<Dependency> premises)
      implements Dependency {}

  /** Both write a variable, and a reader that comes after both sees the second's value. */
  public record WritesFirst(
      Node from, Node to, Event first, Event second, Event read, List<Dependency> premises)
      implements Dependency {}

  /** A read, the only write that it could be of, and another write to its variable. */
  private record Rivalry(int reader, int source, int rival, int version) {}

  private final Table table;
  private final @Nullable Dependency[][] direct;

  /** For each node, a bit for each that is known to come after it. */
  private final long[] later;

  private final List<Rivalry> rivalries = new ArrayList<>();

  private Dependencies(Problem problem) {
    table = new Table(problem);
    direct = new Dependency[table.size()][table.size()];
    later = new long[table.size()];
  }

  /** Returns a shortest cycle, or none if the reason is not a plain cycle. */
  public static List<Dependency> cycleIn(Problem problem) {
    if (problem.nodes().size() > MAX_NODES) {
      return List.of();
    }
    Dependencies known = new Dependencies(requiringWhatIsNeeded(problem));
    known.addEvident();
    List<Dependency> cycle = known.shortestCycle();
    while (cycle.isEmpty() && (known.inferOverwrites() || known.inferWriteOrder())) {
      cycle = known.shortestCycle();
    }
    return cycle;
  }

  /** A node cannot be left out if one that is placed has only it to read from, or follows it. */
  private static Problem requiringWhatIsNeeded(Problem problem) {
    Table table = new Table(problem);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < table.size(); i++) {
      Node node = table.node(i);
      nodes.add(node.role() == Role.OPTIONAL && isNeeded(i, table) ? node.as(Role.VISIBLE) : node);
    }
    return nodes.equals(problem.nodes()) ? problem : requiringWhatIsNeeded(problem.with(nodes));
  }

  private static boolean isNeeded(int node, Table table) {
    return IntStream.range(0, table.size())
        .filter(table::mustBePlaced)
        .anyMatch(other -> table.node(node).end() < table.node(other).start()
            || Arrays.stream(table.reads(other))
                .anyMatch(read -> table.sourceCount(read) == 1 && table.source(read) == node));
  }

  private void addEvident() {
    int[] nodes = IntStream.range(0, table.size()).filter(table::mustBePlaced).toArray();
    for (int reader : nodes) {
      Arrays.stream(table.reads(reader))
          .filter(version -> table.sourceCount(version) == 1)
          .forEach(version -> addRead(reader, version));
    }
    List<Precedence> precedences = table.problem.allPrecedences();
    for (int from : nodes) {
      for (int to : nodes) {
        Node before = table.node(from);
        Node after = table.node(to);
        precedences.stream()
            .filter(each -> each.before() == before.txn() && each.after() == after.txn())
            .forEach(each -> add(from, to, new Given(before, after, each)));
        if (before.end() < after.start()) {
          add(from, to, new RealTime(before, after));
        }
      }
    }
  }

  private void addRead(int reader, int version) {
    int source = table.source(version);
    if (source != NONE) {
      add(
          source,
          reader,
          new ReadsFrom(
              table.node(source),
              table.node(reader),
              write(source, version),
              read(reader, version)));
    }
    int variable = table.versions.variableOf(version);
    for (int i = 0; i < table.variableWriters.size(variable); i++) {
      int rival = table.variableWriters.get(variable, i);
      if (rival != source && rival != reader && table.role(rival) == Role.VISIBLE) {
        // Two that replace one version are a lost update, whatever else they do, so they go first.
        boolean mutual = table.variableWriters.contains(variable, reader)
            && table.readers.contains(version, rival);
        rivalries.add(mutual ? 0 : rivalries.size(), new Rivalry(reader, source, rival, version));
      }
    }
  }

  private boolean inferOverwrites() {
    boolean added = false;
    long[] known = later.clone();
    for (Rivalry each : rivalries) {
      if (direct[each.reader()][each.rival()] == null
          && (each.source() == NONE || (known[each.source()] >> each.rival() & 1) != 0)) {
        added |= add(
            each.reader(),
            each.rival(),
            new Overwrites(
                table.node(each.reader()),
                table.node(each.rival()),
                read(each.reader(), each.version()),
                write(each.rival(), each.version()),
                each.source() == NONE ? null : write(each.source(), each.version()),
                each.source() == NONE ? List.of() : shortestPath(each.source(), each.rival())));
      }
    }
    return added;
  }

  private boolean inferWriteOrder() {
    boolean added = false;
    long[] known = later.clone();
    for (Rivalry each : rivalries) {
      if (each.source() != NONE
          && direct[each.rival()][each.source()] == null
          && (known[each.rival()] >> each.reader() & 1) != 0) {
        added |= add(
            each.rival(),
            each.source(),
            new WritesFirst(
                table.node(each.rival()),
                table.node(each.source()),
                write(each.rival(), each.version()),
                write(each.source(), each.version()),
                read(each.reader(), each.version()),
                shortestPath(each.rival(), each.reader())));
      }
    }
    return added;
  }

  private boolean add(int from, int to, Dependency dependency) {
    if (from == to || direct[from][to] != null) {
      return false;
    }
    direct[from][to] = dependency;
    long reached = 1L << to | later[to];
    for (int node = 0; node < later.length; node++) {
      if (node == from || (later[node] >> from & 1) != 0) {
        later[node] |= reached;
      }
    }
    return true;
  }

  private List<Dependency> shortestCycle() {
    List<Dependency> shortest = List.of();
    for (int node = 0; node < later.length; node++) {
      List<Dependency> cycle = shortestPath(node, node);
      if (!cycle.isEmpty() && (shortest.isEmpty() || cycle.size() < shortest.size())) {
        shortest = cycle;
      }
    }
    return shortest;
  }

  private record Path(int end, List<Dependency> edges) {}

  private List<Dependency> shortestPath(int start, int goal) {
    Queue<Path> paths = new ArrayDeque<>(List.of(new Path(start, List.of())));
    long visited = 0;
    for (Path path = paths.poll(); path != null; path = paths.poll()) {
      for (int next = 0; next < later.length; next++) {
        Dependency edge = direct[path.end()][next];
        if (edge != null && (visited >> next & 1) == 0) {
          List<Dependency> edges = new ArrayList<>(path.edges());
          edges.add(edge);
          if (next == goal) {
            return edges;
          }
          visited |= 1L << next;
          paths.add(new Path(next, edges));
        }
      }
    }
    return List.of();
  }

  private Event read(int node, int version) {
    return accesses(node, version, Kind.READ).get(0);
  }

  /** The node's last write to this version's variable. */
  private Event write(int node, int version) {
    List<Event> writes = accesses(node, version, Kind.WRITE);
    return writes.get(writes.size() - 1);
  }

  private List<Event> accesses(int node, int version, Kind kind) {
    var variable = table.versions.variable(table.versions.variableOf(version));
    return table.node(node).operations().stream()
        .filter(event -> event.kind() == kind && event.variable() == variable)
        .toList();
  }
}
