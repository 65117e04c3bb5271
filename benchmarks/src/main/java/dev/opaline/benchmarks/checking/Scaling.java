package dev.opaline.benchmarks.checking;

import static dev.opaline.benchmarks.checking.Stopwatch.check;
import static dev.opaline.checker.Condition.OPACITY;
import static dev.opaline.checker.Condition.SESSION_SERIALIZABILITY;
import static dev.opaline.checker.Condition.SNAPSHOT_ISOLATION;
import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;

import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict.Outcome;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times the reading and checking of 10,000 and of 100,000 transactions, or of the user's files. */
public final class Scaling {
  /** Its name on the command line. */
  public static final String NAME = "checking";

  private static final int SHORT = 10_000;
  private static final int LONG = 100_000;

  /**
   * Linear work gives 10. The rest is for the caches and the collector; see docs/performance.md.
   */
  private static final int LARGEST_GROWTH = 20;

  private static final int LARGEST_PRICE_OF_SNAPSHOTS = 3;

  private final List<Workload> workloads;
  private final List<Fault> faults;
  private final List<Application> applications;
  private final List<Path> files;
  private final Stopwatch stopwatch;
  private @Nullable EarlierChecker earlier;
  private double growth;
  private double priceOfSnapshots;

  /**
   * Takes the arguments that {@link #usage} lists.
   *
   * @throws IllegalArgumentException with a message for the user, on any other argument
   */
  public Scaling(List<String> arguments) {
    List<String> rest = new ArrayList<>(arguments);
    stopwatch = new Stopwatch(rest.remove("--quick") ? 1 : 5);
    int before = rest.indexOf("--before");
    if (before >= 0 && before + 1 < rest.size()) {
      earlier = new EarlierChecker(Path.of(rest.remove(before + 1)));
      rest.remove(before);
    }
    boolean all = rest.isEmpty();
    List<Workload> someWorkloads = take(Workload.values(), rest);
    List<Fault> someFaults = take(Fault.values(), rest);
    applications = all ? List.of(Application.values()) : take(Application.values(), rest);
    boolean anyWorkload = someWorkloads.isEmpty() && (all || !someFaults.isEmpty());
    workloads = anyWorkload ? List.of(Workload.values()) : someWorkloads;
    faults = someFaults.isEmpty() ? List.of(Fault.values()) : someFaults;
    files = rest.stream().map(Scaling::file).toList();
    if (earlier != null && files.isEmpty()) {
      throw new IllegalArgumentException("--before needs files to check");
    }
  }

  /** Returns its part of the usage message. */
  public static String usage() {
    return """
        Usage: benchmarks/run %s [--quick] [WORKLOAD...] [FAULT...] [APPLICATION...]
               benchmarks/run %<s [--quick] [--before JAR] FILE...

          How the time to check grows from 10,000 to 100,000 transactions: opacity of an STM's
          workloads, and session serializability and snapshot isolation of a database's applications.
            workloads:    %s
            faults:       %s
            applications: %s
          Or the time for files that are session-serializable, beside an earlier opaline.jar.
        """.formatted(
            NAME, names(Workload.values()), names(Fault.values()), names(Application.values()));
  }

  /** Prints the tables, and returns whether every ratio is within its bound. */
  public boolean run(PrintStream out) {
    if (!workloads.isEmpty()) {
      out.println("| Workload | Fault | 10,000 (ms) | 100,000 (ms) | Growth |");
      out.println("|---|---|--:|--:|--:|");
      workloads.forEach(workload -> faults.forEach(fault -> measure(workload, fault, out)));
      out.println();
    }
    if (!applications.isEmpty()) {
      out.println(
          "| Application | 10,000 (ms) | 100,000 (ms) | Growth | Snapshot isolation | Its growth |");
      out.println("|---|--:|--:|--:|--:|--:|");
      applications.forEach(application -> measure(application, out));
      out.println();
    }
    if (!files.isEmpty()) {
      out.println("| File | Time (ms) | Snapshot isolation | Before (ms) | Share of that |");
      out.println("|---|--:|--:|--:|--:|");
      files.forEach(file -> measure(file, out));
      out.println();
    }
    printBound("growth", growth, LARGEST_GROWTH, out);
    printBound(
        "time of snapshot isolation over serializability",
        priceOfSnapshots,
        LARGEST_PRICE_OF_SNAPSHOTS,
        out);
    out.printf(
        "- Times are medians of %d, reading included, in a heap of %d MB. Every verdict is verified%n",
        stopwatch.rounds(), Runtime.getRuntime().maxMemory() >> 20);
    return growth <= LARGEST_GROWTH && priceOfSnapshots <= LARGEST_PRICE_OF_SNAPSHOTS;
  }

  private void measure(Workload workload, Fault fault, PrintStream out) {
    Outcome expected = fault == Fault.NONE ? HOLDS : VIOLATED;
    double[] times =
        timeBothLengths(length -> Simulation.history(workload, fault, length), expected, OPACITY);
    growth = Math.max(growth, times[1] / times[0]);
    out.printf(
        Locale.ROOT,
        "| %s | %s | %.0f | %.0f | %.1f |%n",
        workload,
        fault,
        times[0],
        times[1],
        times[1] / times[0]);
  }

  private void measure(Application application, PrintStream out) {
    double[] times = timeBothLengths(
        length -> Database.history(application, true, length),
        HOLDS,
        SESSION_SERIALIZABILITY,
        SNAPSHOT_ISOLATION);
    double price = Math.max(times[2] / times[0], times[3] / times[1]);
    growth = Math.max(growth, times[1] / times[0]);
    priceOfSnapshots = Math.max(priceOfSnapshots, price);
    out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.0f | %.1f | %.1fx | %.1f |%n",
        application,
        times[0],
        times[1],
        times[1] / times[0],
        price,
        times[3] / times[2]);
  }

  private void measure(Path file, PrintStream out) {
    List<Runnable> checks = new ArrayList<>(List.of(
        check(file, SESSION_SERIALIZABILITY, HOLDS), check(file, SNAPSHOT_ISOLATION, HOLDS)));
    if (earlier != null) {
      checks.add(earlier.check(file, SESSION_SERIALIZABILITY, HOLDS));
    }
    double[] times = stopwatch.time(checks);
    priceOfSnapshots = Math.max(priceOfSnapshots, times[1] / times[0]);
    String before = earlier == null
        ? "|"
        : String.format(Locale.ROOT, "%.0f | %.2f", times[2], times[0] / times[2]);
    out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.1fx | %s |%n",
        file.getFileName(),
        times[0],
        times[1] / times[0],
        before);
  }

  /** For each condition, the time of the short history and then that of the long one. */
  private double[] timeBothLengths(
      IntFunction<String> history, Outcome expected, Condition... conditions) {
    try {
      Path shorter = Files.createTempFile(NAME, "");
      Path longer = Files.createTempFile(NAME, "");
      try {
        Files.writeString(shorter, history.apply(SHORT));
        Files.writeString(longer, history.apply(LONG));
        return stopwatch.time(Arrays.stream(conditions)
            .flatMap(
                each -> Stream.of(check(shorter, each, expected), check(longer, each, expected)))
            .toList());
      } finally {
        Files.delete(shorter);
        Files.delete(longer);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path file(String name) {
    if (!Files.isRegularFile(Path.of(name))) {
      throw new IllegalArgumentException(
          "no workload, fault, application or file is named '" + name + "'");
    }
    return Path.of(name);
  }

  private static void printBound(String what, double largest, int bound, PrintStream out) {
    if (largest > 0) {
      out.printf(Locale.ROOT, "- Largest %s: %.1f, of at most %d%n", what, largest, bound);
    }
  }

  /** Removes the names of these constants from the arguments, and returns those that were there. */
  private static <T> List<T> take(T[] all, List<String> arguments) {
    return Arrays.stream(all)
        .filter(each -> arguments.removeIf(each.toString()::equals))
        .toList();
  }

  private static String names(Object[] all) {
    return String.join(", ", Arrays.stream(all).map(Object::toString).toList());
  }
}
