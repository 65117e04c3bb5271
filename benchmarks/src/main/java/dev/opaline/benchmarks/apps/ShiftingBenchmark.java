package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.benchmarks.suite.Work;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A load that changes its character as it runs, between phases that suit one lock and phases that
 * suit optimism. A phase is an amount of work and not of time, so a fast one cannot hide a slow
 * one.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method before any other.
public class ShiftingBenchmark {
  public static final Suite SUITE = new Suite(
      "shifting",
      ShiftingBenchmark.class,
      List.of("slowly", "quickly"),
      List.of(2, 8),
      Peer.CONTENDERS,
      List.of("The threads go together through five phases: bare transfers, transfers with about a"
          + " microsecond of work inside, transfers by one thread alone, reads of 16, and transfers"
          + " with work between them. `slowly` does so once in two million transactions, and"
          + " `quickly` twenty times."));

  /** The sum over the phases. */
  private static final int TRANSACTIONS = 2_048_000;

  @Param("tl2")
  public String contender;

  @Param("2")
  public int threads;

  private Ledger<?, ?> ledger;
  private List<Phase> phases;

  private record Phase(int transactions, int threads, Consumer<SplittableRandom> transaction) {}

  @Setup
  public void open() {
    ledger = new Ledger<>(Peer.named(contender), 1024);
    phases = List.of(
        new Phase(704_000, threads, ledger::transfer),
        new Phase(64_000, threads, random -> ledger.transferAndWork(random, 1_000)),
        new Phase(704_000, 1, ledger::transfer),
        new Phase(416_000, threads, random -> ledger.sum(random, 16)),
        new Phase(160_000, threads, random -> {
          ledger.transfer(random);
          Work.forAbout(250);
        }));
  }

  @TearDown
  public void audit() {
    ledger.audit();
  }

  @Benchmark
  @OperationsPerInvocation(TRANSACTIONS)
  public void slowly() {
    run(1);
  }

  @Benchmark
  @OperationsPerInvocation(TRANSACTIONS)
  public void quickly() {
    run(20);
  }

  private void run(int cycles) {
    Phaser together = new Phaser(threads);
    Gang.ofPlatformThreads().run(threads, thread -> {
      SplittableRandom random = new SplittableRandom(thread);
      try {
        for (int step = 0; step < cycles * phases.size(); step++) {
          Phase phase = phases.get(step % phases.size());
          int share = thread < phase.threads ? phase.transactions / cycles / phase.threads : 0;
          for (int i = 0; i < share; i++) {
            phase.transaction.accept(random);
          }
          together.arriveAndAwaitAdvance();
        }
      } finally {
        // A thread that fails must not leave the others waiting.
        together.forceTermination();
      }
    });
  }
}
