package dev.opaline.workloads.soak;

import static java.time.temporal.ChronoUnit.FOREVER;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.Statistics;
import dev.opaline.Stm;
import dev.opaline.workloads.Effort;
import dev.opaline.workloads.Result;
import dev.opaline.workloads.Workload;
import dev.opaline.workloads.crew.Crew;
import dev.opaline.workloads.crew.Worker;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Everything at once, for a long time: collections, nested blocks, sleepers, timeouts, interrupts,
 * snapshots, additions, fences and failures. Its data never grows, so it fits a small heap unless
 * something leaks. It ends early at its first fault, and a thread that is stuck is one.
 */
public final class Soak implements Workload<Map<Soak.Event, Long>> {
  /** What a run counts, to show that it has happened. */
  public enum Event {
    MOVES,
    NESTED_TRANSFERS,
    ANSWERS,
    SNAPSHOTS,
    FENCES,
    FAILURES,
    TIMEOUTS,
    INTERRUPTS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** The number of threads that do nothing but sleep at the help desk, and answer. */
  private static final int CLERKS = 3;

  /** About half a minute. */
  private static final int LOOKS_UNTIL_STUCK = 300;

  private final Duration duration;
  private final Runnable disturbance;
  private final int looksUntilStuck;

  /**
   * Makes a soak whose runs last for the given time.
   *
   * @param disturbance what the threads do now and then between transactions, which must not matter
   */
  public Soak(Duration duration, Runnable disturbance) {
    this(duration, disturbance, LOOKS_UNTIL_STUCK);
  }

  Soak(Duration duration, Runnable disturbance, int looksUntilStuck) {
    this.duration = duration;
    this.disturbance = disturbance;
    this.looksUntilStuck = looksUntilStuck;
  }

  /** Three more threads than are asked for sleep and answer requests. The memory must be new. */
  @Override
  public Result<Map<Event, Long>> run(Stm stm, int threads, DoubleConsumer progress)
      throws InterruptedException {
    if (threads < 1) {
      throw new IllegalArgumentException("A soak needs at least one thread, not " + threads);
    }
    long start = System.nanoTime();
    DoubleSupplier timeUsed =
        () -> (double) (System.nanoTime() - start) / NANOSECONDS.convert(duration);
    Logbook logbook = new Logbook();
    Mix mix = new Mix(stm, logbook, disturbance);
    Watchdog watchdog = new Watchdog(stm, mix, looksUntilStuck);
    BooleanSupplier goesOn = () -> timeUsed.getAsDouble() < 1 && !logbook.hasFaults();
    try {
      Crew.run(CLERKS + threads, roles(mix, threads, goesOn), FOREVER.getDuration(), unused -> {
        watchdog.look();
        progress.accept(Math.min(1, timeUsed.getAsDouble()));
      });
      stm.atomic(mix::auditAtRest);
    } catch (Watchdog.Stuck stuck) {
      logbook.fault(String.valueOf(stuck.getMessage()));
    }
    Statistics totals = stm.statistics();
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return new Result<>(
        logbook.counts(), new Effort(totals.commits(), totals.aborts(), elapsed), logbook.faults());
  }

  /** The first threads are the clerks. They stay until the last of the others has left. */
  private static Supplier<Worker> roles(Mix mix, int threads, BooleanSupplier goesOn) {
    AtomicInteger hired = new AtomicInteger();
    AtomicInteger working = new AtomicInteger(threads);
    BooleanSupplier work = () -> {
      if (goesOn.getAsBoolean()) {
        mix.step();
        return true;
      }
      if (working.decrementAndGet() == 0) {
        mix.helpdesk.close();
      }
      return false;
    };
    return () -> mix.member(hired.getAndIncrement() < CLERKS ? mix.helpdesk::serve : work);
  }
}
