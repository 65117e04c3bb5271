package dev.opaline.collections;

import dev.opaline.Block;
import dev.opaline.Stm;
import java.util.concurrent.Semaphore;

/** A block on another thread, which stays open until it is closed. */
final class SlowBlock implements AutoCloseable {
  private final Semaphore mayEnd = new Semaphore(0);
  private final Rival<Boolean> rival;

  SlowBlock(Stm stm, Block<RuntimeException> first) {
    Semaphore inside = new Semaphore(0);
    rival = Rival.run(() -> stm.atomic(tx -> {
      first.run(tx);
      inside.release();
      mayEnd.acquireUninterruptibly();
      mayEnd.release();
    }));
    inside.acquireUninterruptibly();
  }

  @Override
  public void close() {
    mayEnd.release();
    rival.result();
  }
}
