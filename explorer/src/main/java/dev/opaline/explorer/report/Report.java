package dev.opaline.explorer.report;

import static java.util.Objects.requireNonNull;

import dev.opaline.explorer.run.Access;
import dev.opaline.explorer.run.Event;
import dev.opaline.explorer.run.Fault;
import dev.opaline.explorer.run.Trace;
import java.util.List;
import java.util.stream.Collectors;

/** A failing run in words: what went wrong, the steps that led there, and how to repeat them. */
public final class Report {
  private final Words words = new Words();
  private final List<Event> rows;
  private final String headline;
  private final String text;

  public Report(Trace trace, String schedule) {
    rows = Table.rowsOf(trace);
    String table = rows.isEmpty() ? "" : new Table(words).render(rows) + "\n";
    headline = headline(requireNonNull(trace.fault()));
    String advice = trace.rollbacks().isEmpty()
        ? ""
        : "This takes a rollback, which undoes only writes to refs. Move a block's other effects to"
            + " tx.afterCommit, or return them as its result.\n";
    text = "%s\n\n%s%sReplay it with Explorer.replay(\"%s\", scenario)."
        .formatted(headline, table, advice, schedule);
  }

  public String text() {
    return text;
  }

  public String html() {
    return Page.render(headline.lines().findFirst().orElse(""), rows, words, text);
  }

  private String headline(Fault fault) {
    if (fault instanceof Fault.Thrown thrown) {
      Throwable cause = thrown.thrown();
      String what = cause instanceof AssertionError && cause.getMessage() != null
          ? cause.getMessage().strip()
          : cause.toString();
      return "%s failed%s: %s".formatted(thrown.task(), Words.at(thrown.site()), what);
    }
    if (fault instanceof Fault.Deadlock deadlock) {
      return deadlock.sleepers().stream()
          .map(this::sleeper)
          .collect(Collectors.joining(
              "", "Deadlock: every task that is left sleeps in retry, and none can wake it.", ""));
    }
    Fault.Race race = (Fault.Race) fault;
    return "Data race on %s. Neither of these happens before the other:%s%s\n%s"
        .formatted(
            words.name(race.first().variable()),
            party(race.earlier(), race.first()),
            party(race.later(), race.second()),
            "Use a transaction, or first make the ref private with stm.privatize.");
  }

  private String sleeper(Event attempt) {
    List<Access> reads = attempt.accesses.stream()
        .filter(access -> access.op() == Access.Op.READ)
        .toList();
    return "\n  %s sleeps%s until a write to %s"
        .formatted(
            attempt.task,
            Words.at(attempt.site),
            Table.list(reads, access -> words.name(access.variable())));
  }

  private static String party(Event event, Access access) {
    String how = access.op().isPlain()
        ? Table.verb(access.op()) + " it"
        : (access.op().writes() ? "wrote" : "read") + " it in a transaction";
    return "\n  " + event.task + " " + how + Words.at(event.site);
  }
}
