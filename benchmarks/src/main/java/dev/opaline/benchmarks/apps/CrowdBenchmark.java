package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Transfers by more threads than there are cores. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class CrowdBenchmark {
  public static final Suite SUITE = new Suite(
          "crowd",
          CrowdBenchmark.class,
          Runtime.version().feature() >= 21
              ? List.of("steady", "platform", "virtual")
              : List.of("steady", "platform"),
          List.of(4, 16, 64),
          Peer.CONTENDERS,
          List.of(
              "In `steady` the threads transfer among 1,024 refs without pause, and are counted once"
                  + " they have all run for 100 ms. SVA has no declarations here.",
              "In `platform` and `virtual` they start, share two million transfers, and end. A virtual"
                  + " thread yields after every 100, and needs JDK 21 or later."))
      .with(List.of(new Contender("sva", Contender.Role.SUBJECT)));

  /** Enough that each of 64 platform threads outlasts a time slice, and is preempted. */
  private static final int TRANSFERS = 2_048_000;

  private static final int TRANSFERS_BETWEEN_YIELDS = 100;

  @Param("tl2")
  public String contender;

  @Param("4")
  public int threads;

  private Ledger<?, ?> ledger;

  /** Threads that transfer throughout an iteration. */
  @State(Scope.Benchmark)
  public static class Throng {
    private static final int SETTLING_MILLIS = 100;

    /** Keeps the threads' counts on different cache lines. */
    private static final int SPACING = 16;

    private AtomicLongArray counts;
    private CompletableFuture<Void> ended;
    private volatile boolean stopping;

    @Setup(Level.Iteration)
    public void start(CrowdBenchmark run) throws InterruptedException {
      stopping = false;
      counts = new AtomicLongArray(SPACING * (run.threads + 1));
      Phaser started = new Phaser(run.threads + 1);
      ended = Gang.ofPlatformThreads().start(run.threads, thread -> {
        SplittableRandom random = new SplittableRandom(thread);
        started.arriveAndAwaitAdvance();
        for (long done = 1; !stopping; done++) {
          run.ledger.transfer(random);
          counts.setOpaque(SPACING * (thread + 1), done);
        }
      });
      started.arriveAndAwaitAdvance();
      Thread.sleep(SETTLING_MILLIS);
    }

    @TearDown(Level.Iteration)
    public void stop() {
      stopping = true;
      ended.join();
    }

    long transfers() {
      return IntStream.range(0, counts.length()).mapToLong(counts::get).sum();
    }
  }

  /** What the throng did while the measured thread looked on. The harness takes it as the score. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Observed {
    public long operations;
  }

  @Setup
  public void open() {
    ledger = new Ledger<>(Peer.named(contender), 1024);
  }

  @TearDown
  public void audit() {
    ledger.audit();
  }

  @Benchmark
  public void steady(Throng throng, Observed observed) throws InterruptedException {
    long before = throng.transfers();
    Thread.sleep(50);
    observed.operations += throng.transfers() - before;
  }

  @Benchmark
  @OperationsPerInvocation(TRANSFERS)
  public void platform() {
    Gang.ofPlatformThreads().run(threads, index -> work(index, () -> {}));
  }

  @Benchmark
  @OperationsPerInvocation(TRANSFERS)
  public void virtual() throws ReflectiveOperationException {
    Gang.ofVirtualThreads().run(threads, index -> work(index, Thread::yield));
  }

  private void work(int seed, Runnable pause) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int done = 0; done < TRANSFERS / threads; done += TRANSFERS_BETWEEN_YIELDS) {
      for (int i = 0; i < TRANSFERS_BETWEEN_YIELDS; i++) {
        ledger.transfer(random);
      }
      pause.run();
    }
  }
}
