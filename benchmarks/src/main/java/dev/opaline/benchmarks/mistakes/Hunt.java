package dev.opaline.benchmarks.mistakes;

import dev.opaline.explorer.Explorer;
import dev.opaline.tl2.Tl2;
import dev.opaline.workloads.mistakes.Mistake;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.Lincheck;
import org.jspecify.annotations.Nullable;

/**
 * One tool's hunt for one mistake, in a JVM of its own. It hunts twice, as the first and as a later
 * test of a suite would. After each hunt it prints the tool's report, and a line with the seconds
 * until it had that report.
 */
public final class Hunt {
  static final String FOUND = "found after ";
  static final String MISSED = "missed";
  static final String EXPLORER = "explorer";
  static final String LINCHECK = "lincheck";
  static final int ROUNDS = 2;

  private Hunt() {}

  /** Takes the tool and the mistake. */
  public static void main(String[] arguments) {
    Mistake mistake = Mistake.valueOf(arguments[1]);
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      try {
        if (arguments[0].equals(EXPLORER)) {
          Explorer.create()
              .withoutPages()
              .run(run -> mistake.run(run.stm(), false, run::inParallel));
        } else {
          Lincheck.runConcurrentTest(() -> mistake.run(Tl2.create(), false, Hunt::onThreads));
        }
        System.out.println(MISSED);
      } catch (AssertionError found) {
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.println(found.getMessage());
        System.out.println(FOUND + seconds);
      }
    }
    System.exit(0);
  }

  private static void onThreads(List<Runnable> tasks) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    for (Runnable task : tasks) {
      threads.add(new Thread(() -> {
        try {
          task.run();
        } catch (AssertionError | RuntimeException thrown) {
          failure.set(thrown);
        }
      }));
    }
    threads.forEach(Thread::start);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException interrupt) {
      throw new IllegalStateException(interrupt);
    }
    if (failure.get() != null) {
      throw new AssertionError(failure.get());
    }
  }
}
