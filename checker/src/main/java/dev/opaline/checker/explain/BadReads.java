package dev.opaline.checker.explain;

import dev.opaline.checker.history.Claims;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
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
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        if (event.kind() != Kind.READ || Claims.isClaim(event)) {
          continue;
        }
        if (earlier != null && earlier.value() != event.value()) {
          return BadLists.behind(event, trace).or(() -> Optional.of(contradiction(earlier, event)));
        }
        if (earlier == null && !hasSource(node, event)) {
          return BadLists.behind(event, trace).or(() -> Optional.of(unsourced(event)));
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

  private Explanation contradiction(Event earlier, Event read) {
    String anomaly = nameOfContradiction(earlier, read);
    String fact = "%s, and then %s.".formatted(earlier.clause(), read);
    return writesOf(read)
        .findFirst()
        .filter(write -> write.txn() != read.txn() && write.time() < read.time())
        .map(write -> {
          String sentence = "%s %s %s."
              .formatted(
                  fact, write.time() > earlier.time() ? "In between," : "Earlier,", write.clause());
          return Explanation.of(
              anomaly,
              sentence,
              List.of(earlier, write, read),
              List.of(new Edge(write, read, "read by", sentence)));
        })
        .orElseGet(() -> Explanation.of(anomaly, fact, List.of(earlier, read), List.of()));
  }

  private @Nullable String nameOfContradiction(Event earlier, Event read) {
    if (read.isAppend()) {
      return earlier.kind() == Kind.READ && earlier.value() < read.value() ? "lost update" : null;
    }
    if (earlier.kind() == Kind.READ) {
      return "non-repeatable read";
    }
    boolean seenAmongOthers = earlier.isAppend()
        && trace.events().get(read.time()).call().result() instanceof List<?> seen
        && seen.stream()
            .anyMatch(element -> Objects.equals(element, earlier.call().argument()));
    return seenAmongOthers ? null : "own write missed";
  }

  /**
   * A Jepsen history does not say when an operation ran, and may not say when its transaction did.
   */
  private boolean isLater(Event write, Event read) {
    return switch (trace.detail()) {
      case FULL -> write.time() > read.time();
      case OUTCOMES -> write.txn().begin() > read.txn().end();
      case SESSIONS -> false;
    };
  }

  /** The writes of its value: those before the read, nearest first, and then those after it. */
  private Stream<Event> writesOf(Event read) {
    return trace.transactions().stream()
        .flatMap(txn -> operations.apply(txn).stream())
        .filter(event -> event.kind() == Kind.WRITE && event.variable() == read.variable())
        .filter(write -> write.value() == read.value())
        .sorted(Comparator.comparing((Event write) -> write.time() > read.time())
            .thenComparingInt(write -> Math.abs(write.time() - read.time())));
  }

  private Explanation unsourced(Event read) {
    String fact = read.clause() + ". ";
    List<Event> writes = writesOf(read).toList();
    if (writes.isEmpty()) {
      return Explanation.of(
          "garbage read", fact + "No transaction wrote that.", List.of(read), List.of());
    }
    Event write = writes.get(0);
    Excuse excuse = excuse(write, read);
    String sentence = fact + "%s, but %s.".formatted(write.clause(), excuse.words());
    boolean others = writes.stream().anyMatch(other -> other.txn() != write.txn());
    return Explanation.of(
        excuse.anomaly(),
        sentence + (others ? " No other write of that value could be seen there either." : ""),
        Stream.concat(Stream.of(write, read), Stream.ofNullable(excuse.proof())).toList(),
        List.of(new Edge(write, read, "read by", sentence)));
  }

  /** Why a write cannot be a read's source. {@code proof} is a further event that shows it. */
  private record Excuse(
      String anomaly, String words, @Nullable Event proof) {}

  private Excuse excuse(Event write, Event read) {
    Txn writer = write.txn();
    if (writer == read.txn() || isLater(write, read)) {
      return new Excuse("read of a later write", "only afterwards", null);
    }
    Event last = lastWrite(operations.apply(writer), write.variable()).orElse(write);
    if (last.time() > write.time()) {
      return new Excuse("intermediate read (G1b)", "then replaced that value itself", last);
    }
    if (writer.statusAfter(core.length()) == Txn.Status.ABORTED) {
      return new Excuse("aborted read (G1a)", "it aborted", trace.events().get(writer.end()));
    }
    if (core.seesReleases()
        && read.txn().statusAfter(core.length()) == Txn.Status.COMMITTED
        && writer.request() > read.txn().end()) {
      return new Excuse(
          "dirty read",
          "it had not asked to commit when " + read.txn() + " committed",
          trace.events().get(read.txn().end()));
    }
    if (writer.request() <= read.time()) {
      return new Excuse("dirty read", "it cannot count as committed there", null);
    }
    return new Excuse(
        "dirty read",
        core.seesReleases() && read.txn().request() >= core.length()
            ? "it had neither released " + write.variable() + " nor asked to commit"
            : "it had not asked to commit",
        null);
  }
}
