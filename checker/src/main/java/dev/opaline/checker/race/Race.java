package dev.opaline.checker.race;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Two conflicting accesses of which neither happens before the other, put in words. */
record Race(Location location, Access plain, Access transactional) {
  static final String ANOMALY = "data race";

  static Race of(Location location, Access one, Access other) {
    return one.plain() ? new Race(location, one, other) : new Race(location, other, one);
  }

  String explanation() {
    return String.join(
        "\n",
        "Data race on " + location + ". Neither of these happens before the other:",
        "  Thread %s %s outside any transaction%s."
            .formatted(plain.thread(), verb(plain), where(", at ", plain.site())),
        "  %s (thread %s) %s%s."
            .formatted(
                rival(),
                transactional.thread(),
                verb(transactional),
                where(", at ", transactional.site())),
        advice());
  }

  /** A fence helps if it follows a transaction that could have shut the rival out from then on. */
  private String advice() {
    Span privatizer = plain.txn();
    if (privatizer != null && rival().begin < privatizer.end) {
      return "A fence on thread %s, after %s%s and before the plain access, would wait for %s."
          .formatted(plain.thread(), privatizer, where(" at ", privatizer.site), rival());
    }
    return ("No fence would mend this: no transaction of thread %s made %s private after %s had"
            + " begun.\nIf a lock, a latch or an executor orders the two, declare that with"
            + " Recorder.synchronize().")
        .formatted(plain.thread(), location, rival());
  }

  private Span rival() {
    return requireNonNull(transactional.txn());
  }

  private String verb(Access access) {
    return (access.write() ? "wrote " : "read ") + location;
  }

  private static String where(String lead, @Nullable StackTraceElement site) {
    return site == null ? "" : lead + site;
  }
}
