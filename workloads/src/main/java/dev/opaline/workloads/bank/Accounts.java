package dev.opaline.workloads.bank;

import dev.opaline.Access;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;

/** The bank's balances. They may be overdrawn, so that every transfer writes. */
final class Accounts {
  static final int COUNT = 1_024;
  static final long OPENING_BALANCE = 1_000;
  static final long OPENING_TOTAL = COUNT * OPENING_BALANCE;

  private final LongArray balances;

  Accounts(Stm stm) {
    balances = stm.longArray("account", COUNT);
    for (int account = 0; account < COUNT; account++) {
      balances.setPlain(account, OPENING_BALANCE);
    }
  }

  /** A transfer reads and writes each of its accounts once. */
  Access forTransfer(int from, int to) {
    return Access.of(balances.at(from), 2).and(balances.at(to), 2);
  }

  Access forTotal() {
    return Access.reading(balances);
  }

  void transfer(Txn tx, int from, int to, long amount) {
    deposit(tx, from, -amount);
    deposit(tx, to, amount);
  }

  void deposit(Txn tx, int account, long amount) {
    LongRef balance = balances.at(account);
    balance.set(tx, balance.get(tx) + amount);
  }

  long total(Txn tx) {
    long total = 0;
    for (int account = 0; account < COUNT; account++) {
      total += balances.get(tx, account);
    }
    return total;
  }
}
