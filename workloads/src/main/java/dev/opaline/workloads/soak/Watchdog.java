package dev.opaline.workloads.soak;

import dev.opaline.Stm;

/** Notices that a memory has stopped. It counts looks, so a suspended process is not stuck. */
final class Watchdog {
  /** Ends the wait for threads that will never end. */
  static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stuck(String message) {
      super(message);
    }
  }

  private final Stm stm;
  private final Mix mix;
  private final int mostIdleLooks;
  private long commits;
  private int idleLooks;

  Watchdog(Stm stm, Mix mix, int mostIdleLooks) {
    this.stm = stm;
    this.mix = mix;
    this.mostIdleLooks = mostIdleLooks;
  }

  void look() {
    long now = stm.statistics().commits();
    idleLooks = now == commits ? idleLooks + 1 : 0;
    commits = now;
    if (idleLooks > mostIdleLooks) {
      throw new Stuck("nothing commits any more: "
          + mix.threads().stream()
              .filter(Thread::isAlive)
              .map(thread -> thread.getName() + " is" + Logbook.where(thread.getStackTrace()))
              .toList());
    }
  }
}
