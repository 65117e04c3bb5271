package dev.opaline.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.junit.StmTest;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * A test that catches a missing fence, and its mended twin. The first fails on purpose, so the
 * class has a name that the build does not pick up.
 */
class MissingFence {
  private final ExecutorService writer = Executors.newSingleThreadExecutor();
  private Ref<Boolean> shared;
  private LongRef buffer;

  @BeforeEach
  void makeBuffer(Stm stm) {
    shared = stm.ref("shared", true);
    buffer = stm.longRef("buffer", 0);
  }

  @AfterEach
  void stopWriter() {
    writer.shutdown();
  }

  /** The assertion holds. The test fails because on another run it might not. */
  @StmTest
  void withoutAFence(Stm stm) throws Exception {
    writeWhileShared(stm);
    stm.atomic(tx -> shared.set(tx, false));
    assertEquals(42, buffer.getPlain());
  }

  @StmTest
  void withAFence(Stm stm) throws Exception {
    writeWhileShared(stm);
    stm.privatize(tx -> shared.set(tx, false));
    assertEquals(42, buffer.getPlain());
  }

  /** The wait only picks the schedule. Real code has none, so the recorder is not told of it. */
  private void writeWhileShared(Stm stm) throws Exception {
    Runnable write = () -> stm.atomic(tx -> {
      if (shared.get(tx)) {
        buffer.set(tx, 42);
      }
    });
    writer.submit(write).get();
  }
}
