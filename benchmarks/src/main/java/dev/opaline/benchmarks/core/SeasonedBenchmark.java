package dev.opaline.benchmarks.core;

import dev.opaline.benchmarks.apps.Agency;
import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.OpalinePeer;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The core workloads in a JVM that has first run many other kinds of block, as an application's
 * has. The compiler can then no longer take one block, one kind of ref or one path for granted.
 */
@State(Scope.Benchmark)
public class SeasonedBenchmark extends CoreBenchmark {
  public static final Suite SUITE = new Suite(
      "seasoned",
      SeasonedBenchmark.class,
      CoreBenchmark.SUITE.workloads(),
      CoreBenchmark.SUITE.threadCounts(),
      CoreBenchmark.SUITE.contenders(),
      List.of("As `core`, after two threads have run bookings, transfers and scans on the same STM."
          + " Opaline's engines have also run every kind of ref, collections, nesting, hooks,"
          + " failures, timeouts, declarations, irrevocable blocks and fences."));

  /** Enough for every call site to have a profile, and for the shared ones to be compiled. */
  private static final int ROUNDS = 4_000;

  @Setup
  public void season() {
    Peer<?, ?, ?> peer = Peer.named(contender.replace("-lean", ""));
    Agency<?, ?, ?> agency = new Agency<>(peer);
    Ledger<?, ?> ledger = new Ledger<>(peer, 16);
    Runnable features = peer instanceof OpalinePeer ours ? new Medley(ours.stm()) : () -> {};
    Gang.ofPlatformThreads().run(2, thread -> {
      SplittableRandom random = new SplittableRandom(thread);
      for (int round = 0; round < ROUNDS; round++) {
        agency.serve(random);
        ledger.transfer(random);
        ledger.shiftAll();
        ledger.sum(random, 4);
        ledger.audit();
        features.run();
      }
    });
  }
}
