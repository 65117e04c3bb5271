package dev.opaline.litmus.hardware;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;

/** A ban on some cycles. Its relations are lifted before it is applied. */
public sealed interface Axiom {
  /** A relation, with the name that its edges are shown under. */
  record Part(String name, Relation relation) {}

  /** One edge of a cycle or a drawing. */
  record Edge(int from, int to, String label) {}

  String name();

  Optional<List<Edge>> cycle(Lifting lifting);

  /** The union of the parts has no cycle. */
  record Acyclic(String name, List<Part> parts) implements Axiom {
    public Acyclic(String name, Part... parts) {
      this(name, List.of(parts));
    }

    Relation lifted(Lifting lifting) {
      return lifting.lift(
          parts.stream().map(Part::relation).reduce(Relation::or).orElseThrow());
    }

    @Override
    public Optional<List<Edge>> cycle(Lifting lifting) {
      Relation all = lifted(lifting);
      return Relation.members(all.plus().loops())
          .mapToObj(event -> shortestPath(all, event, event, lifting))
          .min(Comparator.comparingInt(List::size));
    }

    /** There must be a path of one edge or more. */
    List<Edge> shortestPath(Relation all, int from, int to, Lifting lifting) {
      Queue<List<Edge>> paths = new ArrayDeque<>(List.of(List.of()));
      long reached = 0;
      while (true) {
        List<Edge> path = paths.remove();
        int end = path.isEmpty() ? from : path.get(path.size() - 1).to();
        for (int next : Relation.members(all.successors(end) & ~reached).toArray()) {
          List<Edge> longer = new ArrayList<>(path);
          longer.add(edge(parts, end, next, lifting));
          if (next == to) {
            return longer;
          }
          reached |= 1L << next;
          paths.add(longer);
        }
      }
    }
  }

  /** No event comes back to itself by the first part, the second, and any number of the rest. */
  record Irreflexive(String name, Part first, Part second, Acyclic rest) implements Axiom {
    @Override
    public Optional<List<Edge>> cycle(Lifting lifting) {
      Relation one = lifting.lift(first.relation());
      Relation two = lifting.lift(second.relation());
      Relation more = rest.lifted(lifting);
      Relation anyMore = more.star();
      long loops = one.then(two).then(anyMore).loops();
      if (loops == 0) {
        return Optional.empty();
      }
      int start = Long.numberOfTrailingZeros(loops);
      long leadingBack = anyMore.inverse().successors(start);
      int middle =
          Long.numberOfTrailingZeros(one.successors(start) & two.inverse().image(leadingBack));
      int end = Long.numberOfTrailingZeros(two.successors(middle) & leadingBack);
      List<Edge> cycle = new ArrayList<>(List.of(
          edge(List.of(first), start, middle, lifting),
          edge(List.of(second), middle, end, lifting)));
      if (end != start) {
        cycle.addAll(rest.shortestPath(more, end, start, lifting));
      }
      return Optional.of(cycle);
    }
  }

  private static Edge edge(List<Part> parts, int from, int to, Lifting lifting) {
    String label = parts.stream()
        .filter(part -> part.relation().has(from, to))
        .map(Part::name)
        .findFirst()
        .or(() -> parts.stream()
            .filter(part -> lifting.lift(part.relation()).has(from, to))
            .map(part -> "lift(" + part.name() + ")")
            .findFirst())
        .orElseThrow();
    return new Edge(from, to, label);
  }
}
