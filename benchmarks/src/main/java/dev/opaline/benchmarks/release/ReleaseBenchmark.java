package dev.opaline.benchmarks.release;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.CONTEXT;
import static dev.opaline.benchmarks.suite.Contender.Role.SUBJECT;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** The engines and hand-written locks, on one long transaction and two short ones. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method before any other.
public class ReleaseBenchmark {
  /** SVA against the global lock. */
  public static final Suite SUITE = new Suite(
      "release",
      ReleaseBenchmark.class,
      List.of("hotThenWork", "hotOnly", "spread"),
      List.of(1, 2),
      Stream.of(
              Stream.of(new Contender("sva", SUBJECT)),
              Engine.general().stream()
                  .map(
                      name -> new Contender(name, name.equals("global-lock") ? BASELINE : CONTEXT)),
              Stream.of(new Contender("per-ref-locks", CONTEXT)))
          .flatMap(each -> each)
          .toList(),
      List.of(
          "`hotThenWork` increments one hot ref, works privately for about 50 microseconds, and"
              + " increments a ref of its own. `hotOnly` leaves out the work. `spread` moves a unit"
              + " between two of 1,024 refs.",
          "The run fails if SVA aborts once. `per-ref-locks` cannot roll back."));

  private static final int WORK_STEPS = 25_000;

  /** Keeps the threads' own refs on different cache lines. */
  private static final int WORKER_SPACING = 16;

  @Param("sva")
  public String contender;

  private Jobs jobs;

  @Setup
  public void createJobs() {
    jobs = contender.equals("per-ref-locks")
        ? new LockedJobs()
        : new OpalineJobs(Engine.create(contender), contender.equals("sva"));
  }

  @TearDown
  public void verify() {
    jobs.verify();
  }

  @Benchmark
  public long hotThenWork(ThreadParams thread) {
    return jobs.runNext(WORKER_SPACING * thread.getThreadIndex(), WORK_STEPS);
  }

  @Benchmark
  public long hotOnly(ThreadParams thread) {
    return jobs.runNext(WORKER_SPACING * thread.getThreadIndex(), 0);
  }

  @Benchmark
  public void spread() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    jobs.reassign(random.nextInt(Jobs.WORKERS), random.nextInt(Jobs.WORKERS));
  }
}
