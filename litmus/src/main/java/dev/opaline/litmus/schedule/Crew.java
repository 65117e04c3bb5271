package dev.opaline.litmus.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads that play the actors, used again for each execution. */
final class Crew implements AutoCloseable {
  /** Executions switch threads often, and a parked thread is slow to wake. */
  private static final int YIELDS = 200;

  /** A yield that takes this long has gone to another process, and then parking is the quicker. */
  private static final long SLOW_YIELD_NANOS = 1_000_000;

  private static final long NANOS_WITHOUT_YIELDS = 100_000_000;

  final List<Member> members = new ArrayList<>();
  private volatile boolean closed;
  private volatile long lastSlowYield = System.nanoTime() - NANOS_WITHOUT_YIELDS;

  Crew(int size) {
    for (int index = 0; index < size; index++) {
      Member member = new Member(index);
      members.add(member);
      member.start();
    }
  }

  /** Waits for a condition whose maker unparks this thread. */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  void await(BooleanSupplier condition) {
    for (int round = 0; !condition.getAsBoolean(); round++) {
      long now = System.nanoTime();
      if (round < YIELDS && now - lastSlowYield >= NANOS_WITHOUT_YIELDS) {
        Thread.yield();
        if (System.nanoTime() - now > SLOW_YIELD_NANOS) {
          lastSlowYield = now;
        }
      } else {
        LockSupport.park();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    members.forEach(LockSupport::unpark);
  }

  final class Member extends Thread {
    /** Set by this thread, and only for it to read. */
    @Nullable
    Actor actor;

    private volatile @Nullable Runnable part;

    private Member(int index) {
      super("opaline-actor-" + index);
      setDaemon(true);
      // The engines report here what a hook throws, which is only ever the end of an execution.
      setUncaughtExceptionHandler((thread, unwinding) -> {});
    }

    void play(Runnable next) {
      part = next;
      LockSupport.unpark(this);
    }

    @Override
    public void run() {
      while (!closed) {
        await(() -> part != null || closed);
        Runnable next = part;
        part = null;
        if (next != null) {
          next.run();
        }
      }
    }
  }
}
