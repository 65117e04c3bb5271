package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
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
      Runtime.version().feature() >= 21 ? List.of("platform", "virtual") : List.of("platform"),
      List.of(8, 64),
      Peer.CONTENDERS,
      List.of("The threads share two million transfers among 1,024 refs. A virtual thread yields"
          + " after every 100, and needs JDK 21 or later."));

  /** Enough that each of 64 platform threads outlasts a time slice, and is preempted. */
  private static final int TRANSFERS = 2_048_000;

  private static final int TRANSFERS_BETWEEN_YIELDS = 100;

  @Param("tl2")
  public String contender;

  @Param("8")
  public int threads;

  private Ledger<?, ?> ledger;

  @Setup
  public void open() {
    ledger = new Ledger<>(Peer.named(contender), 1024);
  }

  @TearDown
  public void audit() {
    ledger.audit();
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
