package dev.opaline.contract;

import dev.opaline.StmBuilder;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/**
 * Makes the memories of {@link Engine#CHANGING} change over: wherever a test's threads meet, and
 * between those times from a thread of its own.
 */
final class Changes {
  private static final long INTERVAL_NANOS = 100_000;
  private static final List<Runnable> CHANGERS = new CopyOnWriteArrayList<>();

  private static volatile Thread asker;

  private Changes() {}

  static StmBuilder builder() {
    return AdaptiveEngine.forced(CHANGERS::add);
  }

  static void ask() {
    CHANGERS.forEach(Runnable::run);
  }

  static void keepAsking() {
    if (CHANGERS.isEmpty()) {
      return;
    }
    asker = new Thread(() -> {
      while (asker == Thread.currentThread()) {
        ask();
        LockSupport.parkNanos(INTERVAL_NANOS);
      }
    });
    asker.setDaemon(true);
    asker.start();
  }

  static void stop() {
    asker = null;
    CHANGERS.clear();
  }
}
