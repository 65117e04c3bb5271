package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.opaline.Stm;
import dev.opaline.junit.StmTest;
import org.junit.jupiter.api.Nested;

class CounterTest {
  private final Counter counter;

  CounterTest(Stm stm) {
    counter = new Counter(stm);
  }

  @StmTest
  void countsWithTheApiAndAnEngineOnDifferentPaths() throws Exception {
    assertEquals(1, counter.next());
    assertTrue(Stm.class.getModule().isNamed());
    assertFalse(Class.forName("dev.opaline.sva.Sva").getModule().isNamed());
  }

  @Nested
  class AfterOne {
    @StmTest
    void comesTwo() {
      assertEquals(counter.next() + 1, counter.next());
    }
  }
}
