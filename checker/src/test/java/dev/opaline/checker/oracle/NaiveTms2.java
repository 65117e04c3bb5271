package dev.opaline.checker.oracle;

import static java.util.stream.Collectors.toSet;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The PRAG automaton, run on every choice of its internal steps. */
final class NaiveTms2 {
  /**
   * A state of the automaton.
   *
   * @param writers those that have taken effect; memory {@code n} is the result of the first n
   * @param beginIndex the last memory when each transaction began
   */
  private record State(List<Txn> writers, Map<Txn, Integer> beginIndex) {}

  private NaiveTms2() {}

  static boolean holds(Prefix history) {
    Set<State> states = Set.of(new State(List.of(), Map.of()));
    for (Event event : history.events()) {
      Prefix after = new Prefix(history.trace(), event.time() + 1);
      states = states.stream()
          .flatMap(state -> step(after, event, state))
          .flatMap(state -> internalSteps(after, state))
          .collect(toSet());
    }
    return !states.isEmpty();
  }

  private static Stream<State> step(Prefix after, Event event, State before) {
    Txn txn = event.txn();
    Map<Txn, Integer> beginIndex = new HashMap<>(before.beginIndex());
    beginIndex.putIfAbsent(txn, before.writers().size());
    State state = new State(before.writers(), beginIndex);
    if (txn.isPlain() && writes(txn)) {
      return Stream.of(commitWriter(state, txn));
    }
    boolean enabled = switch (event.kind()) {
      case READ ->
        IntStream.rangeClosed(beginIndex.get(txn), state.writers().size())
            .anyMatch(index -> readsAgree(after, txn, state.writers().subList(0, index)));
      case COMMIT -> !writes(txn) || state.writers().contains(txn);
      case ABORT -> !state.writers().contains(txn);
      default -> true;
    };
    return enabled ? Stream.of(state) : Stream.empty();
  }

  private static Stream<State> internalSteps(Prefix now, State state) {
    return Stream.concat(
        Stream.of(state),
        now.with(Status.COMMIT_PENDING).stream()
            .filter(txn -> writes(txn) && !state.writers().contains(txn))
            .filter(txn -> readsAgree(now, txn, state.writers()))
            .flatMap(txn -> internalSteps(now, commitWriter(state, txn))));
  }

  private static State commitWriter(State state, Txn txn) {
    return new State(Choices.append(state.writers(), txn), state.beginIndex());
  }

  private static boolean readsAgree(Prefix now, Txn txn, List<Txn> writers) {
    return now.isLegal(Choices.append(writers, txn));
  }

  private static boolean writes(Txn txn) {
    return txn.events().stream().anyMatch(event -> event.kind() == Kind.WRITE);
  }
}
