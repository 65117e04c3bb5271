package dev.opaline.examples;

import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.TxnTimeoutException;
import dev.opaline.adaptive.Adaptive;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** A stage that prefers urgent work to routine work, and a reader that does not wait for ever. */
public final class Pipeline {
  /** A channel with room for one item. */
  private record Slot(Ref<Optional<String>> item) {
    Slot(Stm stm) {
      this(stm.ref(Optional.empty()));
    }

    void put(Txn tx, String value) {
      tx.check(item.get(tx).isEmpty());
      item.set(tx, Optional.of(value));
    }

    String take(Txn tx) {
      return item.getAndSet(tx, Optional.empty()).orElseGet(tx::retry);
    }
  }

  private final Stm stm = Adaptive.create();
  private final Slot urgent = new Slot(stm);
  private final Slot routine = new Slot(stm);
  private final Slot done = new Slot(stm);

  private Pipeline() {}

  public static void main(String[] args) throws InterruptedException {
    new Pipeline().run();
  }

  private void run() throws InterruptedException {
    stm.atomic(tx -> routine.put(tx, "sweep the floor"));
    stm.atomic(tx -> urgent.put(tx, "put out the fire"));

    Thread stage = new Thread(() -> {
      passOneOn();
      passOneOn();
    });
    stage.start();
    System.out.println(stm.compute(done::take));
    System.out.println(stm.compute(done::take));
    stage.join();

    try {
      System.out.println(stm.withTimeout(Duration.ofMillis(100)).compute(done::take));
    } catch (TxnTimeoutException quiet) {
      System.out.println("nothing more after 100 ms");
    }
  }

  /** A job is always in one slot: while the output is full, it stays in its input. */
  private void passOneOn() {
    stm.atomic(tx -> {
      String job = tx.orElse(urgent::take, routine::take);
      done.put(tx, job.toUpperCase(Locale.ROOT));
    });
  }
}
