package dev.opaline.lock;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.BitsCell;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Memory;
import dev.opaline.engine.Mode;
import dev.opaline.engine.ObjectCell;
import org.jspecify.annotations.Nullable;

/** An attempt that holds the global lock throughout. The lock orders all its accesses. */
final class LockAttempt extends Attempt {
  private final LockEngine engine;
  private boolean logsReads;

  LockAttempt(Memory memory, LockEngine engine) {
    super(memory);
    this.engine = engine;
  }

  @Override
  protected void start(Mode mode, @Nullable Declaration declaration) {
    logsReads = mode != Mode.GLANCE;
    engine.beginTurn(this);
    if (reporter != null) {
      reporter.begin(engine.version);
    }
  }

  @Override
  protected long loadBits(BitsCell cell) {
    if (logsReads) {
      reads.add(cell);
    }
    return (long) BitsCell.VALUE.get(cell);
  }

  @Override
  protected @Nullable Object loadObject(ObjectCell<?> cell) {
    if (logsReads) {
      reads.add(cell);
    }
    return ObjectCell.VALUE.get(cell);
  }

  @Override
  protected boolean tryCommit() {
    commitWrites();
    if (reporter != null) {
      reporter.commit(writes.isEmpty() ? 0 : ++engine.version);
    }
    return true;
  }

  @Override
  protected void finish() {
    engine.endTurn();
    if (hasCommitted()) {
      writes.wakeSleepers();
    }
  }
}
