package dev.opaline.examples;

import dev.opaline.Ref;
import dev.opaline.RefArray;
import dev.opaline.Stm;
import dev.opaline.adaptive.Adaptive;
import java.util.ArrayList;
import java.util.List;

/** Dining philosophers. Each takes both forks or neither, so no order of forks is needed. */
public final class Philosophers {
  private static final int SEATS = 5;
  private static final int MEALS = 200;

  private final Stm stm = Adaptive.create();
  private final RefArray<Boolean> taken = stm.refArray("taken", SEATS, false);

  /** Ordinary memory, which only a fork's holder touches. */
  private final int[] uses = new int[SEATS];

  private Philosophers() {}

  public static void main(String[] args) throws InterruptedException {
    new Philosophers().run();
  }

  private void run() throws InterruptedException {
    List<Thread> diners = new ArrayList<>();
    for (int seat = 0; seat < SEATS; seat++) {
      int left = seat;
      diners.add(new Thread(() -> dine(left, (left + 1) % SEATS)));
    }
    diners.forEach(Thread::start);
    for (Thread diner : diners) {
      diner.join();
    }
    for (int fork = 0; fork < SEATS; fork++) {
      System.out.println("fork " + fork + " was used " + uses[fork] + " times");
    }
  }

  private void dine(int left, int right) {
    for (int meal = 0; meal < MEALS; meal++) {
      stm.atomic(tx -> {
        take(taken.at(left));
        take(taken.at(right));
      });
      uses[left]++;
      uses[right]++;
      stm.atomic(tx -> {
        taken.set(tx, left, false);
        taken.set(tx, right, false);
      });
    }
  }

  /** Blocks compose: a wait for the second fork also puts the first one back. */
  private void take(Ref<Boolean> fork) {
    stm.atomic(tx -> {
      tx.check(!fork.get(tx));
      fork.set(tx, true);
    });
  }
}
