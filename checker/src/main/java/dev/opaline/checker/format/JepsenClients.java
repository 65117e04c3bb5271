package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the clients' entries from the fault injector's. To skip a transaction could hide a
 * violation, so whatever looks like a part of one is read as such, or refused.
 */
final class JepsenClients {
  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]+");
  private static final Set<String> ACTIONS = Set.of("r", "w", "append");

  private final List<JepsenEntry> entries = new ArrayList<>();

  /** For each process that is no integer and has run transactions, their {@code :f}. */
  private final Map<String, Set<String>> functions = new HashMap<>();

  /** An invocation need not give its operations, and then only its completion shows what it is. */
  private final Map<String, JepsenFields> skippedInvocations = new HashMap<>();

  private JepsenClients() {}

  static List<JepsenEntry> entriesOf(Entries source) throws IOException {
    JepsenClients clients = new JepsenClients();
    int position = 0;
    for (Object value = source.next(); value != null; value = source.next()) {
      clients.take(JepsenFields.of(value, source.line(), ++position));
    }
    if (clients.entries.isEmpty() && position > 0) {
      throw new MalformedHistoryException(0, "the history is empty: no entry is a transaction's");
    }
    clients.entries.sort(Comparator.comparingInt(JepsenEntry::position));
    return clients.entries;
  }

  private void take(JepsenFields fields) {
    String process = fields.process();
    if (INTEGER.matcher(process).matches()) {
      entries.add(JepsenEntry.of(fields));
      return;
    }
    boolean invokes = fields.word("type").equals("invoke");
    JepsenFields invocation = skippedInvocations.remove(process);
    if (isClients(fields)) {
      functions.computeIfAbsent(process, first -> new HashSet<>()).add(fields.word("f"));
      if (invocation != null && !invokes) {
        entries.add(JepsenEntry.of(invocation));
      }
      entries.add(JepsenEntry.of(fields));
    } else if (invokes) {
      skippedInvocations.put(process, fields);
    }
  }

  private boolean isClients(JepsenFields fields) {
    String function = fields.word("f");
    Set<String> known = functions.getOrDefault(fields.process(), Set.of());
    if (function.equals("txn") || known.contains(function) || holdsOperations(fields)) {
      return true;
    }
    boolean typedByHand = fields.process().isEmpty() && !fields.word("type").equals("info");
    return function.isEmpty() && (typedByHand || !known.isEmpty());
  }

  /** Jepsen's own injector never reports success, so another's list of lists is operations too. */
  private static boolean holdsOperations(JepsenFields fields) {
    boolean succeeds =
        fields.word("type").equals("ok") && !fields.word("process").equals("nemesis");
    Object value = fields.get("value");
    return Entries.untagged(value) instanceof Collection<?> items
        && (isOperation(items)
            || items.stream()
                .anyMatch(item -> isOperation(item) || (succeeds && item instanceof List)));
  }

  private static boolean isOperation(Object value) {
    return value instanceof List<?> parts
        && parts.size() > 1
        && ACTIONS.contains(Atom.word(parts.get(0)));
  }
}
