package dev.opaline.explorer;

import java.util.List;
import java.util.Locale;

/** A search that has found no failure. Its {@link #toString} says how far it went. */
public final class Exploration {
  private final long schedules;
  private final long transactions;
  private final List<String> gaps;

  Exploration(long schedules, long transactions, List<String> gaps) {
    this.transactions = transactions;
    this.schedules = schedules;
    this.gaps = gaps;
  }

  /** Whether every order of the scenario's transactions was covered. */
  public boolean complete() {
    return gaps.isEmpty();
  }

  /**
   * The number of different orders that were run. Two that differ only in transactions that do not
   * conflict count once.
   */
  public long schedules() {
    return schedules;
  }

  /**
   * The most transactions and fences that one run made. If it is 0, the scenario has probably used
   * another memory than {@link Run#stm}.
   */
  public long transactions() {
    return transactions;
  }

  @Override
  public String toString() {
    if (transactions == 0) {
      return "The scenario ran no transaction on run.stm(), so there was nothing to explore.";
    }
    String passed =
        String.format(Locale.ROOT, "%,d schedule%s passed", schedules, schedules == 1 ? "" : "s");
    return complete()
        ? passed + ", and every order was covered."
        : passed + ", but the search is not complete. " + String.join(" ", gaps);
  }
}
