package dev.opaline.litmus.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A litmus program, with its loops unrolled.
 *
 * @param shared the shared variables and their initial values, in the order they were declared
 * @param exists the question about the final state, if there is one
 */
public record Program(Map<String, Long> shared, List<Code> threads, Optional<Expression> exists) {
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
