package dev.opaline.lock;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.BitsCell;
import dev.opaline.engine.Memory;
import dev.opaline.engine.ObjectCell;
import org.jspecify.annotations.Nullable;

/** An attempt that holds the global lock throughout. The lock orders all its accesses. */
final class LockAttempt extends Attempt {
  private final LockEngine engine;

  LockAttempt(Memory memory, LockEngine engine) {
    super(memory);
    this.engine = engine;
  }

  @Override
  protected void start(boolean readOnly, int failures) throws InterruptedException {
    engine.beginTurn();
    reportBegin(engine.version);
  }

  @Override
  protected long loadBits(BitsCell cell) {
    return (long) BitsCell.VALUE.get(cell);
  }

  @Override
  protected @Nullable Object loadObject(ObjectCell<?> cell) {
    return ObjectCell.VALUE.get(cell);
  }

  @Override
  protected boolean tryCommit() {
    for (int entry = 0; entry < writes.size(); entry++) {
      writes.writeBack(entry);
    }
    reportCommit(writes.size() == 0 ? 0 : ++engine.version);
    return true;
  }

  @Override
  protected void finish() {
    engine.endTurn();
  }
}
