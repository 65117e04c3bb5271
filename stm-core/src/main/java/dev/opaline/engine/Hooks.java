package dev.opaline.engine;

import java.util.ArrayList;
import java.util.List;

/** What one attempt wants done when it has ended. */
final class Hooks {
  final List<Runnable> afterCommit = new ArrayList<>();
  final List<Runnable> afterAbort = new ArrayList<>();

  void keepFirstAfterCommit(int count) {
    afterCommit.subList(count, afterCommit.size()).clear();
  }

  void run(boolean committed) {
    for (Runnable hook : committed ? afterCommit : afterAbort) {
      try {
        hook.run();
      } catch (Throwable failure) {
        report(failure);
      }
    }
  }

  private static void report(Throwable failure) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (Throwable ignored) {
      // The JVM ignores what a handler throws too, and the remaining hooks must run.
    }
  }
}
