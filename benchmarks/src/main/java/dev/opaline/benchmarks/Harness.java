package dev.opaline.benchmarks;

import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.benchmarks.suite.Suite.Row;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Version;

/**
 * Measures suites with JMH. Every score has JVMs of its own, so its call sites see one contender.
 */
final class Harness {
  /** Fixed, because the JVM's own choice of heap and collector varies with the machine. */
  private static final List<String> JVM_OPTIONS = List.of("-Xms1g", "-Xmx1g", "-XX:+UseG1GC");

  private static final double CONFIDENCE = 0.999;
  private static final int MAX_WARMUP_FACTOR = 2;

  private final Effort effort;
  private final PrintStream progress;

  Harness(Effort effort, PrintStream progress) {
    this.effort = effort;
    this.progress = progress;
  }

  /**
   * Goes row by row, and has the contenders take turns fork by fork, so that the two sides of a
   * ratio meet much the same load on the machine.
   */
  List<Result> measure(Suite suite) throws RunnerException {
    List<Result> results = new ArrayList<>();
    List<Row> rows = suite.rows();
    for (Row row : rows) {
      progress.printf(
          "%s, row %d of %d: %s x%d%n",
          suite.name(), results.size() + 1, rows.size(), row.workload(), row.threads());
      results.add(new Result(row, measure(suite, row)));
    }
    return results;
  }

  private Map<String, Score> measure(Suite suite, Row row) throws RunnerException {
    Map<String, ListStatistics> samples = new HashMap<>();
    for (int fork = 0; fork < effort.forks(); fork++) {
      for (String contender : suite.contenderNames()) {
        runFork(
            options(suite, row, contender),
            samples.computeIfAbsent(contender, name -> new ListStatistics()));
      }
    }
    Map<String, Score> scores = new HashMap<>();
    samples.forEach((contender, all) ->
        scores.put(contender, new Score(all.getMean(), all.getMeanErrorAt(CONFIDENCE))));
    return scores;
  }

  /** Describes the settings, for a reader who wants to repeat the run. */
  String settings() {
    return String.format(
        Locale.ROOT,
        "%s; for each score, %d x (a fork with %d x %d ms of warm-up, doubled for several threads, and"
            + " %d x %d ms measured); `%s`",
        Version.getPlainVersion(),
        effort.forks(),
        effort.warmups(),
        effort.warmupMillis(),
        effort.measurements(),
        effort.measurementMillis(),
        String.join(" ", JVM_OPTIONS));
  }

  private void runFork(Options options, ListStatistics samples) throws RunnerException {
    // Even a silent JMH relays what its forks print, by default into the midst of the tables.
    OutputFormat output = OutputFormatFactory.createFormatInstance(progress, VerboseMode.SILENT);
    var fork = new Runner(options, output).runSingle().getAggregatedResult();
    for (var iteration : fork.getIterationResults()) {
      samples.addValue(iteration.getPrimaryResult().getScore());
    }
  }

  private static String[] jvmOptions() {
    List<String> options = new ArrayList<>(JVM_OPTIONS);
    if (Runtime.version().feature() >= 24) {
      // JMH and Multiverse use Unsafe, which would earn a warning in every fork.
      options.add("--sun-misc-unsafe-memory-access=allow");
    }
    return options.toArray(String[]::new);
  }

  private Options options(Suite suite, Row row, String contender) {
    int threads = suite.runsJobs() ? 1 : row.threads();
    return new OptionsBuilder()
        .include("^" + Pattern.quote(suite.benchmark().getName() + "." + row.workload()) + "$")
        .param("contender", contender)
        .param("threads", Integer.toString(row.threads()))
        .threads(threads)
        .mode(Mode.Throughput)
        .timeUnit(TimeUnit.SECONDS)
        .forks(1)
        // The compiler gets a smaller share of the processors as more threads run.
        .warmupIterations(effort.warmups() * Math.min(threads, MAX_WARMUP_FACTOR))
        .warmupTime(TimeValue.milliseconds(effort.warmupMillis()))
        .measurementIterations(effort.measurements())
        .measurementTime(TimeValue.milliseconds(effort.measurementMillis()))
        .jvmArgs(jvmOptions())
        .shouldFailOnError(true)
        .build();
  }
}
