package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * An update of a variable. What anybody sees is a list of these.
 *
 * @param value what was written or added, or null if the head of a queue was taken
 */
record Change(Variable variable, Long value) {
  /** What a read, a get or a poll returns after these changes. */
  static Object observe(Variable variable, List<Change> changes) {
    List<Long> items = new ArrayList<>();
    for (Change change : changes) {
      if (change.variable == variable && change.value != null) {
        items.add(change.value);
      } else if (change.variable == variable && !items.isEmpty()) {
        items.remove(0);
      }
    }
    return switch (variable.toString()) {
      case "list" -> items;
      case "counter" -> items.stream().mapToLong(Long::longValue).sum();
      case "queue" -> items.isEmpty() ? null : items.get(0);
      default -> items.isEmpty() ? 0L : Choices.last(items);
    };
  }
}
