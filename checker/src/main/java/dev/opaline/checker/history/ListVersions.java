package dev.opaline.checker.history;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.history.Event.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Treats lists as registers, where no element is appended twice and no commit-pending transaction
 * reads. This is the observation of Kingsbury and Alvaro, "Elle: Inferring Isolation Anomalies from
 * Experimental Observations".
 *
 * <p>The longest committed read of a list gives the order of its appends, and version <i>n</i> is
 * the first <i>n</i> of them. The <i>n</i>th append reads version <i>n</i> - 1 and writes version
 * <i>n</i>. One that nobody saw writes a version of its own, which can only come after all those.
 */
public final class ListVersions {
  private static final int ELEMENTS_SHOWN = 5;

  private final Map<Variable, Versions> lists = new HashMap<>();

  /** Finds the lists that qualify. */
  public ListVersions(Trace trace) {
    Set<Variable> unfit = new HashSet<>();
    for (Event event : trace.events()) {
      if (event.kind() == Kind.CALL
          && event.variable().specification() == Specifications.LIST
          && !lists.computeIfAbsent(event.variable(), Versions::new).learnFrom(event)) {
        unfit.add(event.variable());
      }
    }
    lists.keySet().removeAll(unfit);
  }

  /** All of a transaction's operations, with reads and writes in place of calls on those lists. */
  public List<Event> operations(Txn txn) {
    List<Event> operations = new ArrayList<>();
    for (Event event : txn.operationsAfter(Txn.NEVER)) {
      Versions versions = lists.get(event.variable());
      if (versions == null) {
        operations.add(event);
      } else {
        versions.translate(event, operations);
      }
    }
    return operations;
  }

  /** Shows the last few elements. */
  public static String show(List<?> list) {
    int hidden = Math.max(0, list.size() - ELEMENTS_SHOWN);
    return list.subList(hidden, list.size()).stream()
        .map(String::valueOf)
        .collect(joining(" ", hidden > 0 ? "[... " : "[", "]"));
  }

  private static final class Versions {
    private final Variable register;
    private final Set<@Nullable Object> appended = new HashSet<>();
    private List<?> longest = List.of();
    private @Nullable Map<@Nullable Object, Integer> positions;

    /** The words for versions beyond the longest read, which nobody both writes and reads. */
    private final List<String> strays = new ArrayList<>();

    Versions(Variable list) {
      register = new Variable(list.index(), list.toString(), 0, this::words, null);
    }

    /** Returns false if the call keeps this list from being a register. */
    boolean learnFrom(Event event) {
      Txn.Status status = event.txn().status();
      boolean counts = status == Txn.Status.COMMITTED || status == Txn.Status.COMMIT_PENDING;
      if (event.isAppend()) {
        return !counts || appended.add(event.call().argument());
      }
      if (!event.call().method().equals("read")
          || !(event.call().result() instanceof List<?> seen)) {
        return false;
      }
      if (status == Txn.Status.COMMITTED && seen.size() > longest.size()) {
        longest = seen;
      }
      return status != Txn.Status.COMMIT_PENDING;
    }

    void translate(Event event, List<Event> operations) {
      if (event.call().method().equals("read") && event.call().result() instanceof List<?> seen) {
        operations.add(access(event, Kind.READ, versionOf(seen), false));
        return;
      }
      Integer position = positions().get(event.call().argument());
      if (position == null) {
        operations.add(
            access(event, Kind.WRITE, stray("[... " + event.call().argument() + "]"), true));
      } else {
        operations.add(access(event, Kind.READ, position, true));
        operations.add(access(event, Kind.WRITE, position + 1L, true));
      }
    }

    private long versionOf(List<?> seen) {
      return seen.size() <= longest.size() && seen.equals(longest.subList(0, seen.size()))
          ? seen.size()
          : stray(show(seen));
    }

    private long stray(String words) {
      strays.add(words);
      return (long) longest.size() + strays.size();
    }

    private Map<@Nullable Object, Integer> positions() {
      if (positions == null) {
        positions = new HashMap<>();
        for (Object element : longest) {
          positions.putIfAbsent(element, positions.size());
        }
      }
      return positions;
    }

    private Event access(Event call, Kind kind, long version, boolean append) {
      return new Event(
          call.time(),
          kind,
          call.txn(),
          register,
          version,
          append ? call.call() : null,
          call.line());
    }

    private String words(long version) {
      return version <= longest.size()
          ? show(longest.subList(0, (int) version))
          : strays.get((int) version - longest.size() - 1);
    }
  }
}
