package dev.opaline.checker.oracle;

import dev.opaline.checker.Specification;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import java.util.List;
import java.util.Optional;

/** Whether operations, run one at a time from the initial state, give their responses. */
public final class Legality {
  private Legality() {}

  public static boolean holds(List<Event> operations) {
    return operations.stream().map(Event::variable).distinct().allMatch(variable -> {
      List<Event> own =
          operations.stream().filter(event -> event.variable() == variable).toList();
      Specification<?> specification = variable.specification();
      return specification == null
          ? onRegister(variable.initial(), own)
          : onObject(specification, own);
    });
  }

  private static boolean onRegister(long initial, List<Event> operations) {
    long value = initial;
    for (Event event : operations) {
      if (event.kind() == Kind.WRITE) {
        value = event.value();
      } else if (event.value() != value) {
        return false;
      }
    }
    return true;
  }

  private static <S> boolean onObject(Specification<S> specification, List<Event> calls) {
    Optional<S> state = Optional.of(specification.initial());
    for (Event event : calls) {
      state = state.flatMap(before -> specification.apply(before, event.call()));
    }
    return state.isPresent();
  }
}
