package dev.opaline.examples;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.adaptive.Adaptive;

/** Moves money both ways at once. With a lock on each account, this could deadlock. */
public final class Transfer {
  private final Stm stm = Adaptive.create();
  private final LongRef alice = stm.longRef("alice", 10_000);
  private final LongRef bob = stm.longRef("bob", 10_000);

  private Transfer() {}

  public static void main(String[] args) throws InterruptedException {
    new Transfer().run();
  }

  private void run() throws InterruptedException {
    Thread other = new Thread(() -> payOften(bob, alice, 1));
    other.start();
    payOften(alice, bob, 3);
    other.join();
    printBalances();

    try {
      stm.atomic(tx -> transfer(tx, alice, bob, 50_000));
    } catch (IllegalStateException refused) {
      System.out.println("refused: " + refused.getMessage());
    }
    printBalances();
  }

  private void payOften(LongRef from, LongRef to, long amount) {
    for (int i = 0; i < 1_000; i++) {
      stm.atomic(tx -> transfer(tx, from, to, amount));
    }
  }

  /** The writes can come before the test, because an exception undoes them. */
  private static void transfer(Txn tx, LongRef from, LongRef to, long amount) {
    to.add(tx, amount);
    if (from.update(tx, balance -> balance - amount) < 0) {
      throw new IllegalStateException("not enough money");
    }
  }

  private void printBalances() {
    String balances = stm.read(tx -> "alice " + alice.get(tx) + ", bob " + bob.get(tx));
    System.out.println(balances);
  }
}
