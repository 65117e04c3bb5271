package dev.opaline.checker.explain;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Finds and explains a read that no order could make legal. */
final class BadReads {
  private final Problem core;
  private final Trace trace;
  private final Function<Txn, List<Event>> operations;

  BadReads(Problem core, Trace trace, Function<Txn, List<Event>> operations) {
    this.core = core;
    this.trace = trace;
    this.operations = operations;
  }

  Optional<Explanation> first() {
    // One that may be left out is not to blame by itself, whatever it read.
    for (Node node :
        core.nodes().stream().filter(each -> each.role() != Role.OPTIONAL).toList()) {
      Map<Variable, Event> lastAccess = new HashMap<>();
      for (Event event : node.operations()) {
        Event earlier = lastAccess.put(event.variable(), event);
        if (event.kind() != Kind.READ) {
          continue;
        }
        if (earlier != null && earlier.value() != event.value()) {
          return Optional.of(contradiction(earlier, event));
        }
        if (earlier == null && !hasSource(node, event)) {
          return Optional.of(unsourced(event));
        }
      }
    }
    return Optional.empty();
  }

  private boolean hasSource(Node reader, Event read) {
    return read.value() == read.variable().initial()
        || core.nodes().stream()
            .filter(node -> node.txn() != reader.txn())
            .filter(node -> node.role() != Role.OBSERVER || couldBeGlimpsed(node, reader, read))
            .flatMap(node -> lastWrite(node.operations(), read.variable()).stream())
            .anyMatch(write -> write.value() == read.value());
  }

  private boolean couldBeGlimpsed(Node writer, Node reader, Event read) {
    return core.seesReleases()
        && reader.role() != Role.VISIBLE
        && writer.txn().events().stream()
            .anyMatch(event -> event.kind() == Kind.RELEASE
                && event.variable() == read.variable()
                && event.time() < core.length());
  }

  private static Optional<Event> lastWrite(List<Event> events, Variable variable) {
    return events.stream()
        .filter(event -> event.kind() == Kind.WRITE && event.variable() == variable)
        .reduce((earlier, later) -> later);
  }

  private static Explanation contradiction(Event earlier, Event read) {
    return explain(
        earlier.kind() == Kind.WRITE ? "own write missed" : "non-repeatable read",
        "%s %s, and then %s.".formatted(read.txn(), earlier, read),
        List.of(earlier, read),
        List.of());
  }

  private Explanation unsourced(Event read) {
    String fact = read.txn() + " " + read + ". ";
    Optional<Event> nearest = trace.transactions().stream()
        .flatMap(txn -> operations.apply(txn).stream())
        .filter(event -> event.kind() == Kind.WRITE && event.variable() == read.variable())
        .filter(write -> write.value() == read.value())
        .min(Comparator.comparing((Event write) -> write.time() > read.time())
            .thenComparingInt(write -> Math.abs(write.time() - read.time())));
    if (nearest.isEmpty()) {
      return explain("garbage read", fact + "No transaction wrote that.", List.of(read), List.of());
    }
    Event write = nearest.get();
    Excuse excuse = excuse(write, read);
    String sentence = fact + "%s %s, but %s.".formatted(write.txn(), write, excuse.words());
    return explain(
        excuse.anomaly(),
        sentence,
        List.of(write, read),
        List.of(new Edge(write, read, "read by", sentence)));
  }

  private record Excuse(String anomaly, String words) {}

  private Excuse excuse(Event write, Event read) {
    Txn writer = write.txn();
    if (writer == read.txn() || write.time() > read.time()) {
      return new Excuse("read of a later write", "only afterwards");
    }
    if (lastWrite(operations.apply(writer), write.variable())
        .filter(last -> last.time() > write.time())
        .isPresent()) {
      return new Excuse("intermediate read (G1b)", "then replaced that value itself");
    }
    if (writer.statusAfter(core.length()) == Txn.Status.ABORTED) {
      return new Excuse("aborted read (G1a)", "it aborted");
    }
    return new Excuse(
        "dirty read",
        writer.request() > read.time()
            ? "it had not asked to commit"
            : "it cannot count as committed there");
  }

  private static Explanation explain(
      String anomaly, String sentence, List<Event> events, List<Edge> edges) {
    List<Txn> transactions = events.stream().map(Event::txn).distinct().toList();
    return new Explanation(List.of(sentence), new Evidence(anomaly, transactions, events, edges));
  }
}
