package dev.opaline.benchmarks.checking;

import dev.opaline.benchmarks.checking.Application.Access;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the Jepsen history of a multiversion database, as its clients would log it: what
 * committed, with unique values, one session after another, and no word of real time.
 */
final class Database {
  private static final int SESSIONS = 24;

  private final Random random = new Random(1);
  private final Application application;
  private final boolean serializable;
  private final Map<Long, Long> values = new HashMap<>();
  private long lastValue;
  private int commits;

  private Database(Application application, boolean serializable) {
    this.application = application;
    this.serializable = serializable;
  }

  /** One that is not serializable gives snapshot isolation. */
  static String history(Application application, boolean serializable, int transactions) {
    Database database = new Database(application, serializable);
    List<Session> sessions = Stream.iterate(0, id -> id + 1)
        .limit(SESSIONS)
        .map(id -> database.new Session(id))
        .toList();
    while (database.commits < transactions) {
      // The last session is twice as fast as the first.
      int id = database.random.nextInt(SESSIONS);
      if (database.random.nextInt(2 * SESSIONS) < SESSIONS + id) {
        sessions.get(id).step();
      }
    }
    return sessions.stream().map(session -> session.log).collect(Collectors.joining());
  }

  private final class Session {
    private final int id;
    private final StringBuilder log = new StringBuilder();
    private final Map<Long, Long> snapshot = new HashMap<>();
    private List<Access> accesses = List.of();

    Session(int id) {
      this.id = id;
    }

    void step() {
      if (accesses.isEmpty()) {
        accesses = application.transaction(random);
        snapshot.clear();
        accesses.forEach(access -> snapshot.put(access.key(), current(access)));
        return;
      }
      boolean checksReads = serializable && accesses.stream().anyMatch(Access::writes);
      if (accesses.stream()
          .filter(access -> access.writes() || checksReads)
          .allMatch(access -> seen(access) == current(access))) {
        commit();
      }
      accesses = List.of();
    }

    private void commit() {
      commits++;
      log.append("{:type :ok, :process ").append(id).append(", :f :txn, :value [");
      for (Access access : accesses) {
        if (access.writes()) {
          snapshot.put(access.key(), ++lastValue);
          values.put(access.key(), lastValue);
        }
        log.append(access.writes() ? "[:w " : "[:r ").append(access.key()).append(' ');
        log.append(seen(access) == 0 ? "nil" : Long.toString(seen(access))).append(']');
      }
      log.append("]}\n");
    }

    private long seen(Access access) {
      return snapshot.getOrDefault(access.key(), 0L);
    }

    private long current(Access access) {
      return values.getOrDefault(access.key(), 0L);
    }
  }
}
