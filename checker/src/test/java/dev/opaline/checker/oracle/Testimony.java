package dev.opaline.checker.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Holds a verdict's evidence and sentences against the history that they speak of. */
public final class Testimony {
  private Testimony() {}

  public static void verify(Trace trace, Finding finding) {
    assertThat(finding.explanation()).endsWith(".").doesNotContain("null", "%s", "could not");
    if (finding.outcome() != Outcome.VIOLATED) {
      return;
    }
    Evidence evidence = finding.evidence();
    assertThat(evidence.transactions()).isNotEmpty().doesNotHaveDuplicates();
    assertThat(evidence.events())
        .isNotEmpty()
        .allMatch(event -> evidence.transactions().contains(event.txn()));
    assertThat(evidence.edges()).allMatch(Testimony::isTrue, "true");
    assertThat(evidence.edges())
        .allMatch(edge -> finding.explanation().contains(edge.reason()), "told");
    if (evidence.edges().size() > 1) {
      List<Txn> heads =
          new ArrayList<>(evidence.edges().stream().map(edge -> edge.to().txn()).toList());
      Collections.rotate(heads, 1);
      assertThat(evidence.edges())
          .extracting(edge -> edge.from().txn())
          .as("a cycle")
          .isEqualTo(heads);
    }
    finding
        .anomaly()
        .ifPresent(anomaly ->
            assertThat(deserves(anomaly, trace, evidence.events())).as(anomaly).isTrue());
  }

  private static boolean isTrue(Evidence.Edge edge) {
    Event from = edge.from();
    Event to = edge.to();
    return switch (edge.label()) {
      case "read by" -> Actions.readsFrom(to, from) || holdsElement(to, from);
      case "overwritten by" -> are(from, Kind.READ, to, Kind.WRITE) && from.value() != to.value();
      case "written before" -> are(from, Kind.WRITE, to, Kind.WRITE);
      case "thread order" -> Prefix.inThread(from.txn(), to.txn());
      case "races with" -> from.variable() == to.variable();
      case "publication" -> true;
      default -> from.time() < to.time();
    };
  }

  private static boolean are(Event one, Kind kind, Event other, Kind otherKind) {
    return kindOf(one) == kind
        && kindOf(other) == otherKind
        && one.variable().index() == other.variable().index();
  }

  private static Kind kindOf(Event event) {
    return event.kind() == Kind.CALL && event.isAppend() ? Kind.WRITE : event.kind();
  }

  private static boolean holdsElement(Event read, Event append) {
    return append.isAppend()
        && read.kind() == Kind.CALL
        && read.variable() == append.variable()
        && read.call().result() instanceof List<?> seen
        && seen.contains(append.call().argument());
  }

  private static boolean deserves(String anomaly, Trace trace, List<Event> events) {
    Event first = events.get(0);
    Event last = Choices.last(events);
    return switch (anomaly) {
      case "data race" -> Oracle.isRace(trace, events);
      case "garbage read" ->
        trace.events().stream().noneMatch(write -> Actions.readsFrom(first, write));
      case "aborted read (G1a)" -> first.txn().status() == Status.ABORTED;
      case "dirty read" -> first.time() < last.time() && first.txn().end() > last.time();
      case "own write missed", "non-repeatable read" ->
        first.txn() == last.txn() && first.value() != last.value();
      case "lost update", "write skew" ->
        events.stream().allMatch(event -> event.txn().request() != Txn.NEVER);
      case "read of a later write" ->
        events.stream()
            .anyMatch(read -> events.stream()
                .anyMatch(write -> Actions.readsFrom(read, write) && read.time() < write.time()));
      default -> true;
    };
  }
}
