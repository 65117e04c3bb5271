package dev.opaline.workloads.soak;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.workloads.soak.Soak.Event;
import java.util.random.RandomGenerator;

/** Transfers among a few accounts that add up to nothing: declared, nested, and failing halfway. */
final class Ledger implements Exercise {
  private static final int ACCOUNTS = 12;
  private static final int BURST = 16;
  private static final int STEPS_PER_FAILURE = 128;

  private final Stm stm;
  private final Logbook logbook;
  final LongArray accounts;

  Ledger(Stm stm, Logbook logbook) {
    this.stm = stm;
    this.logbook = logbook;
    this.accounts = stm.longArray("account", ACCOUNTS);
  }

  @Override
  public void step(RandomGenerator random) {
    Atomic transfers = Options.any(stm, "transfer", random);
    int kind = random.nextInt(8);
    for (int i = 0; i < BURST; i++) {
      LongRef from = accounts.at(random.nextInt(ACCOUNTS));
      LongRef to = accounts.at(random.nextInt(ACCOUNTS));
      switch (kind) {
        case 0 -> transferInNestedBlocks(transfers, from, to, random);
        case 1, 2 ->
          // SVA hands `from` on before the block can fail, and must then take it back.
          transfers
              .accessing(Access.of(from, 2).and(to, 1))
              .atomic(tx -> transfer(tx, from, to, random));
        default -> transfers.atomic(tx -> transfer(tx, from, to, random));
      }
    }
    if (kind == 1) {
      stm.named("audit").accessing(Access.reading(accounts)).atomic(this::audit);
    }
  }

  private static void transfer(Txn tx, LongRef from, LongRef to, RandomGenerator random) {
    from.set(tx, from.get(tx) - 1);
    PlannedFailure.onceIn(STEPS_PER_FAILURE, random);
    to.add(tx, 1);
  }

  private void transferInNestedBlocks(
      Atomic transfers, LongRef from, LongRef to, RandomGenerator random) {
    transfers.atomic(tx -> {
      from.add(tx, -1);
      tx.orElse(
          first -> {
            to.add(first, 1_000);
            first.retry();
          },
          second -> {
            depositOnceAndFailOnce(to);
          });
      tx.commitWith(() -> PlannedFailure.onceIn(STEPS_PER_FAILURE, random));
      tx.afterCommit(() -> logbook.count(Event.NESTED_TRANSFERS));
    });
  }

  private void depositOnceAndFailOnce(LongRef to) {
    stm.atomic(inner -> to.update(inner, balance -> balance + 1));
    try {
      stm.atomic(inner -> {
        to.set(inner, Integer.MAX_VALUE);
        inner.afterCommit(() -> logbook.fault("the commit hook of a failed block ran"));
        throw new PlannedFailure();
      });
    } catch (PlannedFailure undone) {
      // The enclosing block carries on without that write.
    }
  }

  @Override
  public void audit(Txn tx) {
    long total = 0;
    for (int i = 0; i < ACCOUNTS; i++) {
      total += accounts.get(tx, i);
    }
    logbook.require(total == 0, "the accounts did not add up");
  }
}
