package com.example;

import dev.opaline.LongRef;
import dev.opaline.Stm;

final class Counter {
  private final Stm stm;
  private final LongRef count;

  Counter(Stm stm) {
    this.stm = stm;
    this.count = stm.longRef(0);
  }

  long next() {
    return stm.compute(tx -> {
      count.set(tx, count.get(tx) + 1);
      return count.get(tx);
    });
  }
}
