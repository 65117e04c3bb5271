package dev.opaline.checker.history;

import dev.opaline.checker.history.Event.Kind;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes up registers that keep the writers of a variable from overlapping. Each writer puts a value
 * of its own into the variable's <em>claim</em> as it starts, and must still find it there as it
 * commits. The events have the time of the write that they are made for.
 */
public final class Claims {
  private final Map<Integer, Variable> claims = new HashMap<>();

  /** Gives a variable a claim, if it has none. */
  public void add(Variable variable) {
    claims.computeIfAbsent(
        variable.index(),
        index -> new Variable(-1 - index, variable.toString(), 0, Long::toString, null));
  }

  public boolean has(Variable variable) {
    return claims.containsKey(variable.index());
  }

  /** Writes or reads the claim that a write needs. */
  public Event access(Kind kind, Event write) {
    Variable claim = claims.get(write.variable().index());
    return new Event(
        write.time(), kind, write.txn(), claim, write.txn().index() + 1L, null, write.line());
  }

  public static boolean isClaim(Event access) {
    return access.variable().index() < 0;
  }
}
