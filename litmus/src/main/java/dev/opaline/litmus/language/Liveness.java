package dev.opaline.litmus.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * The registers that can still matter at each statement of a thread: to a store, a branch, a fault
 * or the question. States that differ only in the others are one state, and a loop that changes
 * only the others, such as a count of its own tries, changes nothing.
 */
public final class Liveness {
  private final IdentityHashMap<List<Statement>, List<Set<String>>> live = new IdentityHashMap<>();
  private final Set<String> observed;

  /** Takes the registers whose final values are asked about. */
  public Liveness(List<Statement> body, Set<String> observed) {
    this.observed = observed;
    before(body, observed, true);
  }

  /** The values that matter before one statement of a list in the body. */
  public Map<String, Long> valuesAt(
      List<Statement> statements, int index, ToLongFunction<String> registers) {
    return values(requireNonNull(live.get(statements)).get(index), registers);
  }

  Map<String, Long> valuesAtEnd(ToLongFunction<String> registers) {
    return values(observed, registers);
  }

  private static Map<String, Long> values(Set<String> names, ToLongFunction<String> registers) {
    Map<String, Long> values = new HashMap<>();
    names.forEach(name -> values.put(name, registers.applyAsLong(name)));
    return values;
  }

  /** Where code is not {@code sure} to stand, an assignment does not end the old value's life. */
  private Set<String> before(List<Statement> statements, Set<String> after, boolean sure) {
    List<Set<String>> sets = live.computeIfAbsent(
        statements, first -> new ArrayList<>(Collections.nCopies(first.size(), Set.of())));
    Set<String> next = after;
    for (int index = statements.size() - 1; index >= 0; index--) {
      next = statements.get(index) instanceof Statement.While loop
          ? atHead(loop, sets.get(index), next, sure)
          : before(statements.get(index), next, sure);
      sets.set(index, next);
    }
    return next;
  }

  /** Starts from what an enclosing loop's last pass found, or nests would take exponential time. */
  private Set<String> atHead(
      Statement.While loop, Set<String> known, Set<String> after, boolean sure) {
    Set<String> head = new HashSet<>(known);
    head.addAll(after);
    loop.condition().names().forEach(head::add);
    for (boolean grew = true; grew; ) {
      grew = head.addAll(before(loop.body(), Set.copyOf(head), sure));
    }
    return head;
  }

  private Set<String> before(Statement statement, Set<String> after, boolean sure) {
    Set<String> names = new HashSet<>(statement.parts().isEmpty() ? after : Set.of());
    boolean stands = sure && !mayAbort(statement);
    statement.parts().forEach(part -> names.addAll(before(part, after, stands)));
    if (statement instanceof Statement.Load load && sure) {
      names.remove(load.register());
    } else if (statement instanceof Statement.Compute compute) {
      if (!after.contains(compute.register()) && !compute.value().divides()) {
        return after;
      }
      if (sure) {
        names.remove(compute.register());
      }
    }
    statement.operands().forEach(names::add);
    return names;
  }

  private static boolean mayAbort(Statement statement) {
    return statement instanceof Statement.Within
        || (statement instanceof Statement.Atomic block
            && Statement.within(block.body()).anyMatch(Statement.Word.ABORT::equals));
  }
}
