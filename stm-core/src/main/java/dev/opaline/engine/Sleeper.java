package dev.opaline.engine;

import dev.opaline.TxnTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** One sleep of a transaction that has retried. */
final class Sleeper {
  static final String WAITING = "in retry";

  /** A hand-off between two running threads is over sooner than one of them could park. */
  private static final int SPINS = 1 << 8;

  private final Thread thread = Thread.currentThread();
  private final List<WaitList.Entry> entries = new ArrayList<>(2);

  /** Each is written before the other is read, so a sleeper that parks is always unparked. */
  private volatile boolean woken;

  private volatile boolean parking;

  void joinWaitLists(ReadSet reads) {
    for (int i = 0; i < reads.size(); i++) {
      WaitList.Entry entry = reads.cell(i).waitList().join(this);
      if (entry != null) {
        entries.add(entry);
      }
    }
  }

  void wake() {
    woken = true;
    if (parking) {
      LockSupport.unpark(thread);
    }
  }

  /** Returns when woken, or when a nested block's timeout is over, which that block must report. */
  void sleep(Patience patience) {
    // A sleeper that is woken at once, time after time, must still come to its end.
    boolean mustGiveUp = thread.isInterrupted() || patience.hasRunOut();
    for (int spin = 0; spin < SPINS && !woken && !mustGiveUp; spin++) {
      Thread.onSpinWait();
    }
    parking = true;
    try {
      while (!woken || mustGiveUp) {
        patience.park(WAITING, this);
      }
    } catch (TxnTimeoutException timeout) {
      if (!patience.hasRunOutInNestedBlock()) {
        throw timeout;
      }
    }
  }

  void leaveWaitLists() {
    entries.forEach(WaitList.Entry::leave);
    entries.clear();
  }
}
