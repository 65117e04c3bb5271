package dev.opaline.workloads.bank;

import dev.opaline.Access;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.Arrays;

/** The bank's balances. They may be overdrawn, so that every transfer writes. */
final class Accounts {
  static final int COUNT = 1_024;
  static final long OPENING_BALANCE = 1_000;
  static final long OPENING_TOTAL = COUNT * OPENING_BALANCE;

  private final LongRef[] balances = new LongRef[COUNT];

  Accounts(Stm stm) {
    Arrays.setAll(balances, account -> stm.longRef("account" + account, OPENING_BALANCE));
  }

  /** A transfer reads and writes the account that it draws on, and adds to the other. */
  Access forTransfer(int from, int to) {
    return Access.of(balances[from], 2).and(balances[to], 1);
  }

  Access forTotal() {
    Access all = Access.reading(balances[0]);
    for (int account = 1; account < COUNT; account++) {
      all = all.andReading(balances[account]);
    }
    return all;
  }

  void transfer(Txn tx, int from, int to, long amount) {
    balances[from].update(tx, balance -> balance - amount);
    deposit(tx, to, amount);
  }

  void deposit(Txn tx, int account, long amount) {
    balances[account].add(tx, amount);
  }

  long total(Txn tx) {
    long total = 0;
    for (LongRef balance : balances) {
      total += balance.get(tx);
    }
    return total;
  }
}
