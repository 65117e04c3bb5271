package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Dice;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.benchmarks.suite.Suite.Contrast;
import dev.opaline.benchmarks.suite.Suite.Row;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/** A reservation system, a sorted map and a hot counter. Each is audited at the end of its run. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class AppsBenchmark {
  public static final Suite SUITE = new Suite(
      "apps",
      AppsBenchmark.class,
      List.of("reservations", "sortedMap", "hotCounter", "runningTotal"),
      List.of(1, 2),
      Peer.CONTENDERS,
      List.of(
          "`reservations` looks at four offers in trees of 4,096 and books one. `sortedMap` is a"
              + " tree of 4,096 keys, with 20% updates and 10% short ranges.",
          "`hotCounter` increments one ref and uses the result. `runningTotal` works for about a microsecond in the block, and adds to one ref, which Opaline and Multiverse do without reading it."),
      List.of(new Contrast(new Row("runningTotal", 2), new Row("runningTotal", 1))));

  @Param("tl2")
  public String contender;

  private final Queue<Tally> tallies = new ConcurrentLinkedQueue<>();

  /** The agency. Each workload has a state of its own, so that a JVM sees only its transactions. */
  @State(Scope.Benchmark)
  public static class Travel {
    Agency<?, ?, ?> agency;

    @Setup
    public void open(AppsBenchmark run) {
      agency = new Agency<>(Peer.named(run.contender));
    }

    @TearDown
    public void audit() {
      agency.audit();
    }
  }

  /** The sorted map. */
  @State(Scope.Benchmark)
  public static class Sorted {
    Index<?, ?> index;

    @Setup
    public void open(AppsBenchmark run) {
      index = new Index<>(Peer.named(run.contender));
    }

    @TearDown
    public void audit() {
      index.audit();
    }
  }

  /** The counter. */
  @State(Scope.Benchmark)
  public static class Hot {
    HotCounter<?, ?> counter;

    @Setup
    public void open(AppsBenchmark run) {
      counter = new HotCounter<>(Peer.named(run.contender));
    }

    @TearDown
    public void audit(AppsBenchmark run, BenchmarkParams params) {
      counter.audit(run.tallies.stream().mapToLong(tally -> tally.increments).sum());
      if (params.getBenchmark().endsWith("runningTotal")) {
        counter.requireNoAbort();
      }
    }
  }

  /** How often one thread has incremented the counter. */
  @State(Scope.Thread)
  public static class Tally {
    long increments;

    @Setup
    public void enrol(AppsBenchmark run) {
      run.tallies.add(this);
    }
  }

  @Benchmark
  public long reservations(Travel travel, Dice dice) {
    return travel.agency.serve(dice.random);
  }

  @Benchmark
  public long sortedMap(Sorted sorted, Dice dice) {
    return sorted.index.operate(dice.random);
  }

  @Benchmark
  public long hotCounter(Hot hot, Tally tally) {
    tally.increments++;
    return hot.counter.increment();
  }

  @Benchmark
  public long runningTotal(Hot hot, Tally tally) {
    tally.increments++;
    return hot.counter.workAndCount();
  }
}
