package dev.opaline.checker.history;

import java.util.List;

/**
 * A well-formed history, whatever its source. Made by a {@link TraceBuilder}.
 *
 * @param events in real-time order, each at the index of its time
 * @param transactions in the order of their beginnings, plain ones included
 * @param warnings what its reader has to tell the user
 */
public record Trace(
    List<Event> events,
    List<Txn> transactions,
    List<Variable> variables,
    Detail detail,
    List<String> warnings) {

  /** How much the source of a trace could see. */
  public enum Detail {
    /** Every event, in real-time order. */
    FULL,

    /** When transactions began and ended, but not what those read that did not commit. */
    OUTCOMES,

    /** As {@link #OUTCOMES}, and of their order only each thread's. */
    SESSIONS
  }

  public int length() {
    return events.size();
  }

  /** Whether it has a plain access or a fence. */
  public boolean isMixed() {
    return transactions.stream().anyMatch(Txn::isPlain);
  }

  public boolean hasObjects() {
    return variables.stream().anyMatch(variable -> variable.specification() != null);
  }

  public boolean hasObjectsBesidesLists() {
    return variables.stream()
        .map(Variable::specification)
        .anyMatch(specification -> specification != null && specification != Specifications.LIST);
  }
}
