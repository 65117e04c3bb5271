package dev.opaline.litmus.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A litmus program, with its loops unrolled.
 *
 * @param shared the shared variables and their initial values, in the order they were declared
 * @param transactions the named ones, each after its parent; only hardware models have them
 * @param exists the question about the final state, if there is one
 */
public record Program(
    Map<String, Long> shared,
    List<Named> transactions,
    List<Code> threads,
    Optional<Expression> exists) {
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
  public record Code(String name, List<Statement> body) {}

  /** Whether the {@code exists} line is true of a state. With no such line, any state will do. */
  public boolean asksFor(FinalState state) {
    return exists.map(state::satisfies).orElse(true);
  }

  /** The states in words and in order, if there is no {@code exists} line; or else none. */
  public List<String> listIfUnasked(Set<FinalState> states) {
    return exists.isPresent()
        ? List.of()
        : states.stream().map(FinalState::toString).sorted().toList();
  }
}
