package dev.opaline.litmus.language;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;

/**
 * How a run ended: in a fault, or with these shared variables and registers.
 *
 * @param values by the names that an {@code exists} line uses; a register that is 0 is left out
 */
public record FinalState(SortedMap<String, Long> values) {
  static final String FAULT = "fault";

  /** A fault stops the program, which then has no other state to ask about. */
  public static final FinalState FAULTED = new FinalState(new TreeMap<>(Map.of(FAULT, 1L)));

  public static FinalState of(
      Map<String, Long> shared, Map<String, Map<String, Long>> registersByThread) {
    SortedMap<String, Long> values = new TreeMap<>(shared);
    registersByThread.forEach((thread, registers) -> registers.forEach((register, value) -> {
      if (value != 0) {
        values.put(nameOf(thread, register), value);
      }
    }));
    return new FinalState(values);
  }

  public static String nameOf(String thread, String register) {
    return thread + "." + register;
  }

  public boolean satisfies(Expression question) {
    if (equals(FAULTED) && question.names().noneMatch(FAULT::equals)) {
      return false;
    }
    try {
      return question.holds(name -> values.getOrDefault(name, 0L));
    } catch (ArithmeticException e) {
      throw new BadProgramException("the exists line divides by zero when " + this);
    }
  }

  @Override
  public String toString() {
    return show(Long::toString);
  }

  public String show(LongFunction<String> numbers) {
    return equals(FAULTED)
        ? FAULT
        : values.entrySet().stream()
            .map(each -> each.getKey() + " = " + numbers.apply(each.getValue()))
            .collect(joining(", "));
  }
}
