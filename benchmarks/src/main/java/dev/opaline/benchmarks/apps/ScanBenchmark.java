package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Dice;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * A long scan and a writer, neither of which pauses. Both are scored, since either could starve.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class ScanBenchmark {
  public static final Suite SUITE = new Suite(
      "scan",
      ScanBenchmark.class,
      List.of("scans", "writes"),
      List.of(1),
      Peer.CONTENDERS,
      List.of("One thread adds up 10,000 refs while another makes transfers among them. Each row"
          + " counts one side. Multiverse's scan takes read locks, so that it cannot starve."));

  private static final int BALANCES = 10_000;

  @Param("tl2")
  public String contender;

  private Ledger<?, ?> ledger;
  private CompletableFuture<Void> rival;
  private volatile boolean stopping;

  @Setup
  public void open() {
    ledger = new Ledger<>(Peer.named(contender), BALANCES);
  }

  @Setup(Level.Iteration)
  public void startRival(BenchmarkParams params) {
    stopping = false;
    boolean rivalWrites = params.getBenchmark().endsWith("scans");
    rival = CompletableFuture.runAsync(
        () -> {
          SplittableRandom random = new SplittableRandom(0);
          while (!stopping) {
            if (rivalWrites) {
              ledger.transfer(random);
            } else {
              ledger.audit();
            }
          }
        },
        Gang.ofPlatformThreads().threads());
  }

  @TearDown(Level.Iteration)
  public void stopRival() {
    stopping = true;
    rival.join();
    ledger.audit();
  }

  @Benchmark
  public long scans() {
    return ledger.audit();
  }

  @Benchmark
  public long writes(Dice dice) {
    return ledger.transfer(dice.random);
  }
}
