package dev.opaline.litmus.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A litmus program, with its loops unrolled.
 *
 * @param shared the shared variables and their initial values, in the order they were declared
 * @param exists the question about the final state, if there is one
 */
public record Program(Map<String, Long> shared, List<Code> threads, Optional<Expression> exists) {
  /** One thread. */
  public record Code(String name, List<Statement> body) {}
}
