package dev.opaline.benchmarks.costs;

import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The cost of each ref, as one transaction grows. */
@State(Scope.Benchmark)
@Fork(jvmArgsAppend = {"-Xms1g", "-Xmx1g"})
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class GrowthBenchmark {
  public static final Suite SUITE = new Suite(
      "growth",
      GrowthBenchmark.class,
      List.of("refs10", "refs1000", "refs100000", "refs1000000"),
      List.of(1),
      Peer.CONTENDERS,
      List.of(
          "One transaction reads and writes every ref. An operation is one ref. The heap is 1 GB."));

  @Param("tl2")
  public String contender;

  private Ledger<?, ?> ledger;

  @Setup
  public void open(BenchmarkParams params) {
    ledger = new Ledger<>(Peer.named(contender), params.getOpsPerInvocation());
  }

  @TearDown
  public void audit() {
    ledger.audit();
  }

  @Benchmark
  @OperationsPerInvocation(10)
  public long refs10() {
    return ledger.shiftAll();
  }

  @Benchmark
  @OperationsPerInvocation(1000)
  public long refs1000() {
    return ledger.shiftAll();
  }

  @Benchmark
  @OperationsPerInvocation(100_000)
  public long refs100000() {
    return ledger.shiftAll();
  }

  @Benchmark
  @OperationsPerInvocation(1_000_000)
  public long refs1000000() {
    return ledger.shiftAll();
  }
}
