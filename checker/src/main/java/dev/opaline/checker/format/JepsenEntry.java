package dev.opaline.checker.format;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.MalformedHistoryException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An invocation or a completion by one of a Jepsen test's clients.
 *
 * @param position its place among the file's entries, from 1
 * @param index its {@code :index}, if that is an integer
 * @param operations null if it gives none, which only one that is not {@code :ok} may do
 */
record JepsenEntry(
    int line,
    int position,
    @Nullable Long index,
    Type type,
    String process,
    @Nullable List<Operation> operations) {

  enum Type {
    INVOKE,
    OK,
    FAIL,
    INFO
  }

  enum Action {
    READ,
    WRITE,
    APPEND
  }

  record Operation(Action action, Object key, Object value) {}

  /** Returns null for an entry of the fault injector. */
  static @Nullable JepsenEntry of(Object value, int line, int position) {
    // Jepsen prints its own records with a tag.
    Object bare = value instanceof Entries.Tagged tagged ? tagged.value() : value;
    if (!(bare instanceof Map<?, ?> map)) {
      throw new MalformedHistoryException(
          line, "an entry must be a map, not " + Limits.excerpt(value));
    }
    Object process = required(map, "process", line);
    if (!(process instanceof Number)) {
      return null;
    }
    Type type = type(required(map, "type", line), line);
    Object operations = type == Type.OK ? required(map, "value", line) : field(map, "value");
    boolean absent = operations == null || (type != Type.OK && operations.equals(Atom.NIL));
    return new JepsenEntry(
        line,
        position,
        field(map, "index") instanceof Long index ? index : null,
        type,
        "process " + process,
        absent ? null : operations(requireNonNull(operations), line));
  }

  MalformedHistoryException malformed(String cause) {
    return new MalformedHistoryException(line, cause);
  }

  private static Type type(Object type, int line) {
    return switch (Atom.word(type)) {
      case "invoke" -> Type.INVOKE;
      case "ok" -> Type.OK;
      case "fail" -> Type.FAIL;
      case "info" -> Type.INFO;
      default ->
        throw new MalformedHistoryException(
            line, "the type must be invoke, ok, fail or info, not " + Limits.excerpt(type));
    };
  }

  private static List<Operation> operations(Object value, int line) {
    if (!(value instanceof List<?> list)) {
      throw new MalformedHistoryException(
          line, "the value must be a list of operations, not " + Limits.excerpt(value));
    }
    return list.stream().map(each -> operation(each, line)).toList();
  }

  private static Operation operation(Object value, int line) {
    if (value instanceof List<?> parts && parts.size() == 3) {
      Action action = switch (Atom.word(parts.get(0))) {
        case "r" -> Action.READ;
        case "w" -> Action.WRITE;
        case "append" -> Action.APPEND;
        default -> null;
      };
      if (action != null) {
        return new Operation(action, parts.get(1), parts.get(2));
      }
    }
    throw new MalformedHistoryException(
        line,
        "an operation must be [:r k v], [:w k v] or [:append k v], not " + Limits.excerpt(value));
  }

  private static Object required(Map<?, ?> map, String name, int line) {
    Object value = field(map, name);
    if (value == null) {
      throw new MalformedHistoryException(line, "the entry has no :" + name);
    }
    return value;
  }

  private static @Nullable Object field(Map<?, ?> map, String name) {
    Object value = map.get(new Atom(":" + name));
    return value != null ? value : map.get(Atom.ofString(name));
  }
}
