package dev.opaline.workloads.bank;

import dev.opaline.Stm;
import dev.opaline.workloads.Effort;
import dev.opaline.workloads.Result;
import dev.opaline.workloads.Workload;
import dev.opaline.workloads.crew.Crew;
import java.time.Duration;
import java.util.function.DoubleConsumer;

/**
 * Many short transactions and a few long ones: random transfers among 1,024 accounts, and about
 * once in 1,000 an audit of them all in a snapshot. Every audit, and a last one at the end, must
 * find the money that the bank began with.
 */
public final class Bank implements Workload<Bank.Audits> {
  /**
   * What the auditors saw.
   *
   * @param count the number of audits, the last one included
   * @param closingTotal the money in all accounts at the end
   */
  public record Audits(long count, long closingTotal) {}

  private final Duration duration;

  /** Makes a bank whose runs last for the given time. */
  public Bank(Duration duration) {
    this.duration = duration;
  }

  @Override
  public Result<Audits> run(Stm stm, int threads, DoubleConsumer progress)
      throws InterruptedException {
    return run(stm, new Accounts(stm), threads, progress);
  }

  Result<Audits> run(Stm stm, Accounts accounts, int threads, DoubleConsumer progress)
      throws InterruptedException {
    Auditor auditor = new Auditor(Accounts.OPENING_TOTAL);
    Effort effort = Crew.run(threads, () -> new Teller(stm, accounts, auditor), duration, progress);
    long closingTotal = stm.named("audit").snapshot(accounts::total);
    return new Result<>(
        new Audits(auditor.audits() + 1, closingTotal),
        effort.plusOneCommit(),
        auditor.faults(closingTotal));
  }
}
