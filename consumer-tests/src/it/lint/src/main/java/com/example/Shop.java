package com.example;

import dev.opaline.LongRef;
import dev.opaline.Stm;

record Shop(Stm stm, LongRef stock) {
  void sellAndPerhapsSaySoTwice() {
    stm.atomic(tx -> {
      stock.set(tx, stock.get(tx) - 1);
      System.out.println("sold");
    });
  }

  void sell() {
    stm.atomic(tx -> {
      stock.set(tx, stock.get(tx) - 1);
      tx.afterCommit(() -> System.out.println("sold"));
    });
  }
}
