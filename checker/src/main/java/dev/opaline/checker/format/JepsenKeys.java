package dev.opaline.checker.format;

import dev.opaline.checker.Call;
import dev.opaline.checker.format.JepsenEntry.Action;
import dev.opaline.checker.format.JepsenEntry.Operation;
import dev.opaline.checker.history.Specifications;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The keys of a Jepsen history: lists if anything is appended to them, and otherwise registers. */
final class JepsenKeys {
  private final TraceBuilder trace;

  /** How each key is changed, if it ever is. */
  private final Map<Object, Action> updates = new HashMap<>();

  private boolean hasLists;
  private final Map<Object, Variable> variables = new HashMap<>();

  /** The values that {@link #code} cannot spell out. Nil is first, so a register starts at it. */
  private final List<Object> values = new ArrayList<>(List.of(Atom.NIL));

  private final Map<Object, Integer> places = new HashMap<>(Map.of(Atom.NIL, 0));

  JepsenKeys(TraceBuilder trace) {
    this.trace = trace;
  }

  /** Takes every entry before the first is performed. */
  void learn(Operation operation, JepsenEntry entry) {
    Action action = operation.action();
    if (action != Action.READ
        && updates.computeIfAbsent(operation.key(), key -> action) != action) {
      throw entry.malformed(name(operation.key()) + " is both written and appended to");
    }
    hasLists |= action == Action.APPEND;
  }

  void perform(Txn txn, Operation operation) {
    Object key = operation.key();
    Object value = operation.value();
    if (updates.get(key) == Action.APPEND) {
      Variable list =
          variables.computeIfAbsent(key, first -> trace.object(name(key), Specifications.LIST));
      trace.call(
          txn,
          list,
          operation.action() == Action.APPEND
              ? new Call("append", value, null)
              : new Call("read", null, elements(key, value)));
    } else if (operation.action() == Action.WRITE) {
      trace.write(txn, register(key), code(value));
    } else {
      // Among lists, a key that nobody changes is one too, and may be read as empty.
      boolean emptyList =
          List.of().equals(value) && (hasLists || updates.isEmpty()) && !updates.containsKey(key);
      trace.read(txn, register(key), code(emptyList ? Atom.NIL : value));
    }
  }

  private Variable register(Object key) {
    // The variable outlives this object, and must not keep its tables.
    List<Object> shown = values;
    return variables.computeIfAbsent(
        key,
        first -> trace.register(
            name(key),
            0,
            code -> Limits.excerpt((code & 1) == 1 ? code >> 1 : shown.get((int) (code >> 1)))));
  }

  /** An integer of 63 bits is its own odd code. Any other value has an even one, by its place. */
  private long code(Object value) {
    if (value instanceof Long number && number << 1 >> 1 == number) {
      return number << 1 | 1;
    }
    return 2L
        * places.computeIfAbsent(value, first -> {
          values.add(value);
          return values.size() - 1;
        });
  }

  private List<?> elements(Object key, Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    if (value.equals(Atom.NIL)) {
      return List.of();
    }
    throw trace.malformed(
        name(key) + " is appended to, so a read must give a list, not " + Limits.excerpt(value));
  }

  /** A bare number would make "read 5 from 3" of an explanation. */
  private static String name(Object key) {
    return (key instanceof Atom ? "" : "key ") + Limits.excerpt(key);
  }
}
