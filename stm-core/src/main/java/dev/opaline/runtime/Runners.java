package dev.opaline.runtime;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds each thread's {@link Runner} on one memory.
 *
 * <p>Only a running transaction's stack holds a runner strongly. Between transactions the collector
 * may take it, logs and all, and the thread then makes another. So a pooled thread keeps nothing
 * alive, not even the loader of this class, and nothing keeps a dead thread alive.
 *
 * <p>A busy thread, whose runner is nearly always on its stack, takes a new one after each
 * collection all the same. New objects lie in the thread's own allocation buffer, away from other
 * threads' cache lines, and storing a ref in them spares G1's write barrier its fence.
 */
final class Runners {
  private static final int SHORTCUTS = 256;

  private final Domain domain;

  @SuppressWarnings("ThreadLocalUsage") // Each memory has its own runners.
  private final ThreadLocal<@Nullable WeakReference<Runner>> local = new ThreadLocal<>();

  /**
   * Keeps a runner whose attempt could not be ended, for the thread's next call to end it. An
   * array, because storing in one needs no room on the stack, and an empty one keeps no loader
   * alive.
   */
  @SuppressWarnings("ThreadLocalUsage") // As above.
  private final ThreadLocal<@Nullable Object[]> anchor =
      ThreadLocal.withInitial(() -> new Object[1]);

  /**
   * Guesses by thread id, at half the cost of the thread-local. Races do no harm: a thread takes
   * only a runner that names it, and only it can have put that one here.
   */
  @SuppressWarnings("unchecked")
  private final @Nullable WeakReference<Runner>[] shortcuts =
      (WeakReference<Runner>[]) new WeakReference<?>[SHORTCUTS];

  Runners(Domain domain) {
    this.domain = domain;
  }

  Runner current() {
    Runner guess = guess();
    return guess == null ? find() : guess;
  }

  /** Returns the calling thread's runner, or null. */
  @Nullable
  Runner guess() {
    Thread thread = Thread.currentThread();
    WeakReference<Runner> guess = shortcuts[shortcutOf(thread)];
    Runner runner = guess == null ? null : guess.get();
    return runner != null && runner.thread == thread ? runner : null;
  }

  /** Has the thread's next transaction consider taking a new runner. */
  void forgetShortcut() {
    if (guess() != null) {
      int slot = shortcutOf(Thread.currentThread());
      // The common pool erases its workers' thread-locals between tasks, and this runner is in use.
      local.set(shortcuts[slot]);
      shortcuts[slot] = null;
    }
  }

  private Runner find() {
    WeakReference<Runner> reference = local.get();
    Runner runner = reference == null ? null : reference.get();
    if (runner != null && runner.depth > 0) {
      return runner;
    }
    if (reference == null || runner == null || runner.isIdleAfterCollection()) {
      if (reference != null) {
        reference.clear();
      }
      runner = new Runner(domain, anchor.get());
      reference = new WeakReference<>(runner);
      local.set(reference);
    }
    // Two threads that took one slot from each other would keep its cache line from all the rest.
    WeakReference<Runner> present = shortcuts[shortcutOf(runner.thread)];
    if (present == null || present.refersTo(null)) {
      shortcuts[shortcutOf(runner.thread)] = reference;
    }
    return runner;
  }

  private static int shortcutOf(Thread thread) {
    return (int) thread.getId() & (SHORTCUTS - 1);
  }
}
