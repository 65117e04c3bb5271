package dev.opaline.litmus.hardware;

import static java.util.stream.Collectors.joining;

import dev.opaline.litmus.hardware.Axiom.Edge;
import dev.opaline.litmus.hardware.Axiom.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** An execution in words. */
public record Description(Test test, Execution execution) {
  private static final int LETTERS = 26;

  /** Each thread's events, and then the edges between them. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (int thread = 0; thread < test.threads().size(); thread++) {
      lines.add(test.threads().get(thread) + ": "
          + eventsOf(thread).mapToObj(this::withTransaction).collect(joining("; ")));
    }
    if (!edges().isEmpty()) {
      lines.add(edges().stream()
          .map(edge -> name(edge.from()) + " -" + edge.label() + "-> " + name(edge.to()))
          .collect(joining(", ")));
    }
    return lines;
  }

  public String path(List<Edge> edges) {
    return label(edges.get(0).from())
        + edges.stream()
            .map(edge -> " -" + edge.label() + "-> " + label(edge.to()))
            .collect(joining());
  }

  /** The automaton's run, and the order of the transactions if there are any. */
  public List<String> lines(Timeline timeline) {
    List<String> lines = new ArrayList<>(List.of("A run of the automaton:"));
    timeline
        .run()
        .forEach(
            move -> lines.add("  " + move.rule().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + " " + label(move.event())));
    timeline
        .transactionOrder()
        .ifPresentOrElse(
            order -> order.stream()
                .map(Transaction::name)
                .reduce((a, b) -> a + ", " + b)
                .ifPresent(names -> lines.add("Transaction order: " + names)),
            () -> lines.add(
                "There is no transaction order: plain code orders relaxed transactions both ways."));
    return lines;
  }

  /** Communication and dependencies, less the initial writes and what follows by transitivity. */
  List<Edge> edges() {
    Execution x = execution;
    Relation nextWrite = x.co().without(x.co().then(x.co()));
    List<Part> parts = List.of(
        new Part("rf", x.rf()),
        new Part("co", nextWrite),
        new Part("fr", x.fr().without(x.fr().then(x.co()))),
        new Part("addr", x.addr()),
        new Part("data", x.data()),
        new Part("ctrl", x.ctrl().without(x.ctrl().then(x.po()))));
    List<Edge> edges = new ArrayList<>();
    for (Part part : parts) {
      Relation.members(x.where(event -> event.thread() != Event.INITIAL))
          .forEach(from -> Relation.members(part.relation().successors(from))
              .forEach(to -> edges.add(new Edge(from, to, part.name()))));
    }
    return edges;
  }

  IntStream eventsOf(int thread) {
    return Relation.members(execution.where(event -> event.thread() == thread));
  }

  String label(int index) {
    Event event = execution.events().get(index);
    String access = event.location() == Event.NOWHERE
        ? ""
        : " " + test.nameOf(event.location()) + "=" + test.show(event.value());
    return name(index) + ":" + event.action().label + access;
  }

  static String caption(Transaction transaction) {
    return transaction.name() + ", " + transaction.kind().name().toLowerCase(Locale.ROOT)
        + (transaction.aborted() ? ", aborted" : "");
  }

  private String withTransaction(int index) {
    Transaction transaction = execution.events().get(index).transaction();
    return label(index) + (transaction == null ? "" : " [" + caption(transaction) + "]");
  }

  private String name(int index) {
    int number = index - test.initial().size();
    return number < 0 ? "init" : (char) ('a' + number % LETTERS) + "'".repeat(number / LETTERS);
  }
}
