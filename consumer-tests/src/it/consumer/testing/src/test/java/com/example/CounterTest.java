package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.junit.StmTest;

class CounterTest {
  @StmTest
  void countsOnTheModulePath(Stm stm) {
    LongRef count = stm.longRef(0);
    stm.atomic(tx -> count.set(tx, count.get(tx) + 1));

    assertEquals(1, count.get());
    assertTrue(StmTest.class.getModule().isNamed());
  }
}
