package dev.opaline.checker.explain;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.Condition;
import dev.opaline.checker.history.Claims;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Core;
import dev.opaline.checker.order.Dependencies;
import dev.opaline.checker.order.Dependencies.Dependency;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a problem has no order: sentences, one to a line, and the parts that they name. */
public record Explanation(List<String> sentences, Evidence evidence) {
  private static final int LISTED = 8;

  /**
   * Explains the core of an impossible problem.
   *
   * @param operations gives any transaction's operations, in the terms that the problem uses
   */
  public static Explanation of(
      Core found, Condition condition, Trace trace, Function<Txn, List<Event>> operations) {
    Problem core = found.problem();
    return new BadReads(core, trace, operations).first().orElseGet(() -> {
      List<Dependency> cycle = Dependencies.cycleIn(core);
      return cycle.isEmpty()
          ? ofListing(core, found.isProven())
          : new Cycle(cycle, core, trace).explain(new CycleName(cycle, condition).find());
    });
  }

  static Explanation of(
      @Nullable String anomaly, String sentence, List<Event> events, List<Edge> edges) {
    List<Txn> transactions = events.stream().map(Event::txn).distinct().toList();
    return new Explanation(List.of(sentence), new Evidence(anomaly, transactions, events, edges));
  }

  /** The anomaly's name, if it has one, and then the sentences. */
  public String text() {
    String anomaly = evidence.anomaly();
    String body = String.join("\n", sentences);
    return anomaly == null ? body : capitalize(anomaly) + ".\n" + body;
  }

  /** Returns a copy that first states a rule of the condition. */
  public Explanation under(String rule) {
    return new Explanation(Stream.concat(Stream.of(rule), sentences.stream()).toList(), evidence);
  }

  static List<Txn> transactionsOf(Problem core) {
    return core.nodes().stream().map(Node::txn).distinct().toList();
  }

  private static Explanation ofListing(Problem core, boolean proven) {
    List<Node> all = withHalvesJoined(core.nodes());
    List<Node> nodes = all.stream().limit(LISTED).toList();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        proven
            ? "No order that the condition allows explains what these transactions saw."
            : "There is no legal order. Time ran out in looking for the cause, which is near these.");
    List<Event> blamed = new ArrayList<>();
    for (Node node : nodes) {
      List<Event> shown = node.operations().stream().limit(LISTED).toList();
      blamed.addAll(shown);
      sentences.add(summary(node, shown, core.length()));
    }
    if (all.size() > LISTED) {
      sentences.add((all.size() - LISTED) + " more take part.");
    }
    List<Txn> named = nodes.stream().map(Node::txn).distinct().toList();
    return new Explanation(sentences, new Evidence(null, named, blamed, List.of()));
  }

  /** Undoes what snapshot isolation makes of transactions. */
  private static List<Node> withHalvesJoined(List<Node> nodes) {
    List<Node> joined = new ArrayList<>();
    List<Event> operations = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      node.operations().stream().filter(event -> !Claims.isClaim(event)).forEach(operations::add);
      if (!node.isSnapshot() || i + 1 == nodes.size() || nodes.get(i + 1).txn() != node.txn()) {
        operations.sort(Comparator.comparingInt(Event::time));
        joined.add(node.with(List.copyOf(operations)));
        operations.clear();
      }
    }
    return joined;
  }

  private static String summary(Node node, List<Event> shown, int length) {
    if (node.txn().isPlain()) {
      return node.txn().events().get(0).clause() + ".";
    }
    String steps = shown.stream().map(event -> event + ", ").collect(joining());
    String more = shown.size() < node.operations().size() ? "did more, " : "";
    String ending = switch (node.txn().statusAfter(length)) {
      case LIVE -> "was still running";
      case COMMIT_PENDING -> "asked to commit";
      case COMMITTED -> "committed";
      case ABORTED -> "aborted";
    };
    return node.txn() + " " + steps + more + (steps.isEmpty() ? "" : "and ") + ending + ".";
  }

  private static String capitalize(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
