package dev.opaline.checker.explain;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.ListVersions;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with the elements of a list, which {@link ListVersions} hides. */
final class BadLists {
  private final Event suspect;

  /** For each element its append, by a transaction that did not abort if there is one. */
  private final Map<@Nullable Object, Event> appends = new HashMap<>();

  private final List<Event> reads = new ArrayList<>();

  private BadLists(Event suspect, Trace trace) {
    this.suspect = suspect;
    for (Event event : trace.events()) {
      if (event.kind() != Kind.CALL || event.variable() != suspect.variable()) {
        continue;
      }
      if (event.isAppend()) {
        appends.merge(event.call().argument(), event, (one, other) -> aborted(one) ? other : one);
      } else if (event.txn().status() == Txn.Status.COMMITTED) {
        reads.add(event);
      }
    }
  }

  /** Explains a bad read, if it stands for a call on a list whose elements are at fault. */
  static Optional<Explanation> behind(Event read, Trace trace) {
    Event call = trace.events().get(read.time());
    return call.kind() == Kind.CALL ? new BadLists(call, trace).explain() : Optional.empty();
  }

  /** The suspect was judged by the longest read, so the fault may be in either. */
  private Optional<Explanation> explain() {
    Optional<Event> own = Optional.of(suspect).filter(call -> !call.isAppend());
    Optional<Event> longest =
        reads.stream().reduce((one, other) -> seen(other).size() > seen(one).size() ? other : one);
    return own.flatMap(this::badElement)
        .or(() -> longest.flatMap(this::badElement))
        .or(() -> own.flatMap(read -> longest.flatMap(other -> disagreement(read, other))));
  }

  private Optional<Explanation> badElement(Event read) {
    Set<@Nullable Object> earlier = new HashSet<>();
    for (Object element : seen(read)) {
      Event append = appends.get(element);
      if (append == null) {
        String sentence = "%s No transaction appended %s.".formatted(fact(read), element);
        return Optional.of(Explanation.of("garbage read", sentence, List.of(read), List.of()));
      }
      if (aborted(append) || !earlier.add(element)) {
        String sentence = "%s %s appended %s, but %s."
            .formatted(
                fact(read), append.txn(), element, aborted(append) ? "it aborted" : "only once");
        return Optional.of(Explanation.of(
            aborted(append) ? "aborted read (G1a)" : "duplicate elements",
            sentence,
            List.of(append, read),
            List.of(new Edge(append, read, "read by", sentence))));
      }
    }
    return Optional.empty();
  }

  private static Optional<Explanation> disagreement(Event read, Event longest) {
    List<?> one = seen(read);
    List<?> other = seen(longest);
    for (int i = 0; i < one.size(); i++) {
      if (!one.subList(i, i + 1).equals(other.subList(i, i + 1))) {
        String sentence =
            "%s %s Element %s is %s in one and %s in the other, but a list only grows."
                .formatted(fact(read), fact(longest), i + 1, one.get(i), other.get(i));
        return Optional.of(
            Explanation.of("incompatible orders", sentence, List.of(read, longest), List.of()));
      }
    }
    return Optional.empty();
  }

  private static String fact(Event read) {
    return "%s read %s from %s."
        .formatted(read.txn(), ListVersions.show(seen(read)), read.variable());
  }

  private static List<?> seen(Event read) {
    return read.call().result() instanceof List<?> list ? list : List.of();
  }

  private static boolean aborted(Event append) {
    return append.txn().status() == Txn.Status.ABORTED;
  }
}
