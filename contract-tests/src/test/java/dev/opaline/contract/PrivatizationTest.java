package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.FencePolicy;
import dev.opaline.LongArray;
import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * One thread takes an array private, scribbles on it and shares it again, while others update it.
 * Without a fence a delayed commit overwrites the scribble, or a doomed attempt reads it.
 */
class PrivatizationTest extends Contract {
  private static final int ROUNDS = 500;
  private static final long SCRIBBLE = -1;

  private final AtomicBoolean done = new AtomicBoolean();
  private final AtomicInteger attempts = new AtomicInteger();
  private final AtomicInteger scribblesSeen = new AtomicInteger();

  @Test
  void privatizeShutsOutEarlierTransactions() {
    race(shared -> stm.privatize(tx -> shared.set(tx, false)));
  }

  @Test
  void asyncFenceShutsOutEarlierTransactions() {
    race(shared -> {
      shared.set(false);
      stm.fenceAsync().join();
    });
  }

  @Test
  void policyShutsOutEarlierTransactions() {
    stm = engine.builder().fencePolicy(FencePolicy.AFTER_EVERY_TRANSACTION).build();
    race(shared -> shared.set(false));
  }

  private void race(Consumer<Ref<Boolean>> privatize) {
    Ref<Boolean> shared = stm.ref(true);
    LongArray data = stm.longArray(64);
    Threads.Task updater = Threads.start(() -> {
      while (!done.get()) {
        stm.atomic(tx -> updateIfShared(tx, shared, data));
        Thread.yield();
      }
    });

    try {
      for (int round = 0; round < ROUNDS; round++) {
        int before = attempts.get();
        Threads.until("an update is under way", () -> attempts.get() > before);
        privatize.accept(shared);
        scribbleOn(data);
        shared.set(true);
      }
    } finally {
      done.set(true);
      updater.join();
    }

    assertThat(scribblesSeen).hasValue(0);
  }

  private void updateIfShared(Txn tx, Ref<Boolean> shared, LongArray data) {
    if (!shared.get(tx)) {
      return;
    }
    attempts.incrementAndGet();
    for (int i = 0; i < data.length(); i++) {
      long value = data.get(tx, i);
      if (value == SCRIBBLE) {
        scribblesSeen.incrementAndGet();
      }
      data.set(tx, i, value + 1);
    }
  }

  private static void scribbleOn(LongArray data) {
    long count = data.getPlain(0);
    for (int i = data.length() - 1; i >= 0; i--) {
      assertThat(data.getPlain(i)).as("no update is half written").isEqualTo(count);
      data.setPlain(i, SCRIBBLE);
    }
    for (int i = 0; i < data.length(); i++) {
      assertThat(data.getPlain(i)).as("no update arrives late").isEqualTo(SCRIBBLE);
      data.setPlain(i, count);
    }
  }
}
