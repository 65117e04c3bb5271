package dev.opaline.litmus.language;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A litmus program.
 *
 * @param shared the shared variables and their initial values, in the order they were declared
 * @param transactions the named ones, each after its parent; only hardware models have them
 * @param exists the question about the final state, if there is one
 */
public record Program(
    Map<String, Long> shared,
    List<Named> transactions,
    List<Code> threads,
    Optional<Expression> exists,
    Text text) {
  /** A transaction that threads can enter, leave and enter again. */
  public record Named(String name, Statement.Kind kind, Optional<String> parent) {}

  /** Throws if the program needs a hardware model. */
  public void requireOnlyBlocks() {
    if (!transactions.isEmpty()) {
      throw new UnsupportedProgramException(
          "Only the hardware models have named transactions, such as "
              + transactions.get(0).name() + ".");
    }
  }

  /** One thread. */
  public record Code(String name, List<Statement> body, Set<String> registers) {}

  /** The registers of a thread that the question names. With no question, all of them. */
  public Set<String> observed(Code thread) {
    return thread.registers().stream()
        .filter(register -> exists.isEmpty()
            || exists.get().names().anyMatch(FinalState.nameOf(thread.name(), register)::equals))
        .collect(toSet());
  }

  /** The statements of all threads, those inside others included. */
  public Stream<Statement> statements() {
    return threads.stream().flatMap(code -> Statement.within(code.body()));
  }

  /** Whether the {@code exists} line is true of a state. With no such line, it is of none. */
  public boolean asksFor(FinalState state) {
    return exists.map(state::satisfies).orElse(false);
  }

  /** The states in words and in order, if there is no {@code exists} line; or else none. */
  public List<String> listIfUnasked(Set<FinalState> states) {
    return exists.isPresent()
        ? List.of()
        : states.stream().map(FinalState::toString).sorted().toList();
  }
}
