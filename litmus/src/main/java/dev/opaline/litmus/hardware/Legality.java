package dev.opaline.litmus.hardware;

import dev.opaline.litmus.hardware.Axiom.Edge;
import dev.opaline.litmus.hardware.Axiom.Part;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Definition 3.8. */
public final class Legality {
  /**
   * Why an execution is not legal.
   *
   * @param rule the axiom or clause, as it completes "it breaks"
   * @param edges a cycle, or one dependency on an aborted event
   */
  public record Breach(String rule, List<Edge> edges) {}

  private Legality() {}

  /** Returns nothing if the execution is legal. */
  public static Optional<Breach> breach(Execution x, Architecture model) {
    long aborted = x.where(Event::isAborted);
    long undone = x.where(Event::isUndone);
    return leak(x, aborted, "the rule that only aborted events depend on aborted ones")
        .or(() -> leak(x, undone, "the rule that only undone events depend on undone ones"))
        .or(() -> incorrect(standing(x), model, ""))
        .or(() -> x.transactions().stream()
            .filter(Transaction::isUndone)
            .flatMap(each -> incorrect(
                causalHistory(x, each, model), model, ", in the causal history of " + each.name())
                .stream())
            .findFirst());
  }

  /** All but the events of aborted undoable transactions. */
  static Execution standing(Execution x) {
    return x.restrictedTo(~x.where(Event::isUndone));
  }

  private static Optional<Breach> incorrect(Execution x, Architecture model, String where) {
    Lifting lifting = new Lifting(x);
    return Stream.concat(Stream.of(Architecture.scPerLocation(x)), model.axioms(x).stream())
        .flatMap(axiom ->
            axiom.cycle(lifting).map(cycle -> new Breach(axiom.name() + where, cycle)).stream())
        .findFirst();
  }

  /** Clauses 3 and 4. */
  private static Optional<Breach> leak(Execution x, long set, String rule) {
    for (Part part : List.of(
        new Part("rf", x.rf()),
        new Part("data", x.data()),
        new Part("addr", x.addr()),
        new Part("ctrl", x.ctrl()))) {
      long outside = part.relation().image(set) & ~set;
      if (outside != 0) {
        int to = Long.numberOfTrailingZeros(outside);
        int from = Long.numberOfTrailingZeros(part.relation().inverse().successors(to) & set);
        return Optional.of(new Breach(rule, List.of(new Edge(from, to, part.name()))));
      }
    }
    return Optional.empty();
  }

  /**
   * The least causally closed set with the transaction. If that is not correct, no larger one is.
   */
  private static Execution causalHistory(Execution x, Transaction undone, Architecture model) {
    Relation ordered = model.causalOrder(x).or(x.poloc()).or(x.ctrl()).without(x.outOfAborts());
    Relation causal = x.rf().or(x.data()).or(x.addr()).or(ordered);
    long scenery = x.where(event -> event.thread() == Event.INITIAL
        || (event.location() == Event.NOWHERE && !event.isUndone()));
    return x.restrictedTo(causal.star().inverse().image(x.eventsOf(undone)) | scenery);
  }
}
