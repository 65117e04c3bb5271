package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An invocation or a completion by one of a Jepsen test's clients.
 *
 * @param position its place among the file's entries, from 1
 * @param index its {@code :index}, if that is an integer
 * @param process empty if it has none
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

  static JepsenEntry of(JepsenFields fields) {
    Type type = type(fields);
    boolean absent = fields.get("value").equals(Atom.NIL);
    if (absent && type == Type.OK) {
      throw fields.malformed("the entry has no :value");
    }
    return new JepsenEntry(
        fields.line(),
        fields.position(),
        fields.get("index") instanceof Long index ? index : null,
        type,
        fields.process(),
        absent ? null : operations(fields, type));
  }

  /** Whether it could complete an invocation, to judge by their operations alone. */
  boolean fits(JepsenEntry invocation) {
    List<Operation> asked = invocation.operations();
    return operations == null
        || asked == null
        || withoutResults(operations).equals(withoutResults(asked));
  }

  MalformedHistoryException malformed(String cause) {
    return new MalformedHistoryException(line, cause);
  }

  private static List<Operation> withoutResults(List<Operation> operations) {
    return operations.stream()
        .map(each ->
            each.action() == Action.READ ? new Operation(Action.READ, each.key(), Atom.NIL) : each)
        .toList();
  }

  private static Type type(JepsenFields fields) {
    return switch (fields.word("type")) {
      case "invoke" -> Type.INVOKE;
      case "ok" -> Type.OK;
      case "fail" -> Type.FAIL;
      case "info" -> Type.INFO;
      default ->
        throw fields.malformed(
            "the type must be invoke, ok, fail or info, not " + Limits.excerpt(fields.get("type")));
    };
  }

  private static List<Operation> operations(JepsenFields fields, Type type) {
    Object value = fields.get("value");
    if (!(value instanceof List<?> list)) {
      throw fields.malformed(
          "the value must be a list of operations, not " + Limits.excerpt(value));
    }
    return list.stream().map(each -> operation(each, type, fields)).toList();
  }

  private static Operation operation(Object value, Type type, JepsenFields fields) {
    if (value instanceof List<?> parts && parts.size() > 1) {
      Action action = switch (Atom.word(parts.get(0))) {
        case "r" -> Action.READ;
        case "w" -> Action.WRITE;
        case "append" -> Action.APPEND;
        default -> null;
      };
      if (action != null && parts.size() == 3) {
        return new Operation(action, parts.get(1), parts.get(2));
      }
      // Only a read that has completed has a result to give.
      if (action == Action.READ && parts.size() == 2 && type != Type.OK) {
        return new Operation(action, parts.get(1), Atom.NIL);
      }
    }
    throw fields.malformed(
        "an operation must be [:r k v], [:w k v] or [:append k v], not " + Limits.excerpt(value));
  }
}
