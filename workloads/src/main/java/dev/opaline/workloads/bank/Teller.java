package dev.opaline.workloads.bank;

import dev.opaline.Atomic;
import dev.opaline.Stm;
import dev.opaline.workloads.crew.Worker;
import java.util.concurrent.ThreadLocalRandom;

/** One thread's endless series of transfers and audits. */
final class Teller extends Worker {
  private static final int TRANSACTIONS_PER_AUDIT = 1_000;
  private static final int LARGEST_AMOUNT = 100;

  private final Accounts accounts;
  private final Auditor auditor;
  private final Atomic transfers;
  private final Atomic audits;

  Teller(Stm stm, Accounts accounts, Auditor auditor) {
    this.accounts = accounts;
    this.auditor = auditor;
    this.transfers = stm.named("transfer");
    this.audits = stm.named("audit").accessing(accounts.forTotal());
  }

  @Override
  protected boolean step() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    if (random.nextInt(TRANSACTIONS_PER_AUDIT) == 0) {
      audit();
    } else {
      int from = random.nextInt(Accounts.COUNT);
      int to = (from + random.nextInt(1, Accounts.COUNT)) % Accounts.COUNT;
      transfer(from, to, 1 + random.nextInt(LARGEST_AMOUNT));
    }
    return true;
  }

  private void transfer(int from, int to, long amount) {
    transfers.accessing(accounts.forTransfer(from, to)).atomic(tx -> {
      countAttempt();
      accounts.transfer(tx, from, to, amount);
    });
  }

  private void audit() {
    long total = audits.snapshot(tx -> {
      countAttempt();
      return accounts.total(tx);
    });
    auditor.saw(total);
  }
}
