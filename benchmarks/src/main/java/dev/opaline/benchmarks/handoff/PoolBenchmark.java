package dev.opaline.benchmarks.handoff;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.LOCK;

import dev.opaline.TxnInterruptedException;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.collections.TxnQueue;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The measured thread puts items on a queue at which a pool of takers waits. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method before any other.
public class PoolBenchmark {
  public static final Suite SUITE = new Suite(
      "pool",
      PoolBenchmark.class,
      List.of("trickle", "flood"),
      List.of(1),
      Engine.beside(
          new Contender("scalastm", BASELINE), new Contender("LinkedBlockingQueue", LOCK)),
      List.of("An operation is one item put on a queue of 1,024 places, from which 100 more threads"
          + " take. `trickle` waits until each item is taken, and `flood` does not."));

  private static final int TAKERS = 100;
  private static final int CAPACITY = 1024;
  private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(30);

  @Param("tl2")
  public String contender;

  final LongAdder taken = new LongAdder();
  private Buffer queue;
  private List<Thread> takers;
  private long given;

  @Setup
  public void startTakers() {
    queue = switch (contender) {
      case "scalastm" -> new ScalaStmBuffer(CAPACITY);
      case "LinkedBlockingQueue" -> new JdkBuffer(new LinkedBlockingQueue<>(CAPACITY));
      default ->
        new JdkBuffer(TxnQueue.<Long>bounded(Engine.create(contender), CAPACITY).asQueue());
    };
    takers =
        Stream.generate(() -> new Thread(this::take, "taker")).limit(TAKERS).toList();
    takers.forEach(Thread::start);
  }

  /** Fails the run if an item was lost or taken twice. */
  @TearDown(Level.Iteration)
  @SuppressWarnings("ThreadPriorityCheck") // Parking would add a wake-up of its own to each item.
  public void awaitTakers() {
    long start = System.nanoTime();
    while (taken.sum() != given) {
      if (System.nanoTime() - start > LONGEST_WAIT) {
        throw new IllegalStateException(contender + " handed over " + taken + " of " + given);
      }
      Thread.yield();
    }
  }

  @TearDown
  public void stopTakers() throws InterruptedException {
    takers.forEach(Thread::interrupt);
    for (Thread taker : takers) {
      taker.join();
    }
  }

  @Benchmark
  public void trickle() throws InterruptedException {
    flood();
    awaitTakers();
  }

  @Benchmark
  public void flood() throws InterruptedException {
    queue.put(given++);
  }

  private void take() {
    try {
      while (true) {
        queue.take();
        taken.increment();
      }
    } catch (InterruptedException | TxnInterruptedException stopped) {
      // The measurement is over.
    }
  }
}
