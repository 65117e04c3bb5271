package dev.opaline.benchmarks;

import static java.util.stream.Collectors.toMap;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.benchmarks.suite.Suite.Row;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Version;

/**
 * Measures suites with JMH. Every score has JVMs of its own, so its call sites see one contender.
 */
final class Harness {
  /** Fixed, because the JVM's own choice of heap and collector varies with the machine. */
  private static final List<String> JVM_OPTIONS = Stream.concat(
          Stream.of("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseG1GC"),
          // In small pages, touching the heap takes longer than a short measurement.
          Stream.of("-XX:+UseTransparentHugePages")
              .filter(option -> System.getProperty("os.name").equals("Linux")))
      .toList();

  private static final int MAX_WARMUP_FACTOR = 2;

  private final Effort effort;
  private final Optional<Path> before;
  private final PrintStream progress;

  Harness(Effort effort, Optional<Path> before, PrintStream progress) {
    this.effort = effort;
    this.before = before;
    this.progress = progress;
    // JMH would refuse to have several forks up at once.
    System.setProperty("jmh.ignoreLock", "true");
  }

  /** Goes row by row. The contenders' JVMs are all up at once, and take {@link Turns}. */
  List<Result> measure(Suite suite) throws IOException {
    List<Result> results = new ArrayList<>();
    List<Row> rows = suite.rows();
    for (Row row : rows) {
      progress.printf("%s, row %d of %d: %s%n", suite.name(), results.size() + 1, rows.size(), row);
      results.add(new Result(row, measure(suite, row)));
    }
    return results;
  }

  private Map<String, Score> measure(Suite suite, Row row) throws IOException {
    List<String> contenders = suite.contenderNames();
    Map<String, List<double[]>> forks = new ConcurrentHashMap<>();
    Path queue = Files.createTempFile("opaline-turns", "");
    try {
      for (int fork = 0; fork < effort.forks(); fork++) {
        Gang.ofPlatformThreads().run(contenders.size(), index -> {
          String contender = contenders.get(index);
          double[] samples = runFork(contender, options(suite, row, contender, queue));
          forks.computeIfAbsent(contender, name -> new ArrayList<>()).add(samples);
        });
      }
    } finally {
      Files.delete(queue);
    }
    return forks.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, each -> Score.of(each.getValue())));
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

  private double[] runFork(String contender, Options options) {
    // Even a silent JMH relays what its forks print, by default into the midst of the tables.
    OutputFormat output = OutputFormatFactory.createFormatInstance(progress, VerboseMode.SILENT);
    try {
      return new Runner(options, output)
          .runSingle().getAggregatedResult().getIterationResults().stream()
              .mapToDouble(Harness::score)
              .toArray();
    } catch (RunnerException e) {
      throw new IllegalStateException("The benchmark or its check failed on " + contender, e);
    }
  }

  /** A benchmark whose own threads do the work counts it in a field named {@code operations}. */
  private static double score(IterationResult iteration) {
    return iteration
        .getSecondaryResults()
        .getOrDefault("operations", iteration.getPrimaryResult())
        .getScore();
  }

  private String[] jvmOptions(String contender) {
    List<String> options = new ArrayList<>(JVM_OPTIONS);
    if (Runtime.version().feature() >= 24) {
      // JMH and Multiverse use Unsafe, which would earn a warning in every fork.
      options.add("--sun-misc-unsafe-memory-access=allow");
    }
    if (contender.endsWith(Contender.BEFORE)) {
      // A module's packages hide the same ones on the class path.
      options.add("--module-path=" + before.orElseThrow());
      options.add("--add-modules=ALL-MODULE-PATH");
    }
    return options.toArray(String[]::new);
  }

  private Options options(Suite suite, Row row, String contender, Path queue) {
    int threads = suite.runsJobs() ? 1 : row.threads();
    return new OptionsBuilder()
        .include("^" + Pattern.quote(suite.benchmark().getName() + "." + row.workload()) + "$")
        .param("contender", contender.replace(Contender.BEFORE, ""))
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
        .addProfiler(Turns.class, suite.contenders().size() + " " + queue)
        .jvmArgs(jvmOptions(contender))
        .shouldFailOnError(true)
        .build();
  }
}
