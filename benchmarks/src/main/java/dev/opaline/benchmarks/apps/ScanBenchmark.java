package dev.opaline.benchmarks.apps;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.LOCK;

import dev.opaline.benchmarks.peer.ClojurePeer;
import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Dice;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.benchmarks.suite.Suite.Contrast;
import dev.opaline.benchmarks.suite.Suite.Row;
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
      List.of("scans", "writes", "writesAlone"),
      List.of(1),
      Engine.beside(
          new Contender("scalastm", BASELINE),
          new Contender("multiverse", BASELINE),
          new Contender("clojure", BASELINE),
          new Contender("zio", BASELINE),
          new Contender("synchronized", LOCK)),
      List.of("One thread adds up 10,000 refs while another makes transfers among them. Each row"
          + " counts one side, and `writesAlone` has no scans. Opaline's scan is a snapshot. Multiverse's takes read locks, and Clojure's refs keep four old"
          + " values, so that neither starves. Arrow has no such means, and is left out."),
      List.of(new Contrast(new Row("writes", 1), new Row("writesAlone", 1))));

  private static final int CLOJURE_HISTORY = 4;
  private static final int BALANCES = 10_000;

  @Param("tl2")
  public String contender;

  private Ledger<?, ?> ledger;
  private CompletableFuture<Void> rival;
  private volatile boolean stopping;

  @Setup
  public void open() {
    Peer<?, ?, ?> peer =
        contender.equals("clojure") ? new ClojurePeer(CLOJURE_HISTORY) : Peer.named(contender);
    ledger = new Ledger<>(peer, BALANCES);
  }

  @Setup(Level.Iteration)
  public void startRival(BenchmarkParams params) {
    stopping = params.getBenchmark().endsWith("Alone");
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

  @Benchmark
  public long writesAlone(Dice dice) {
    return writes(dice);
  }
}
