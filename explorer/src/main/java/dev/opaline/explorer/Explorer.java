package dev.opaline.explorer;

import static java.util.Objects.requireNonNull;

import dev.opaline.explorer.report.Report;
import dev.opaline.explorer.run.Body;
import dev.opaline.explorer.run.Fault;
import dev.opaline.explorer.run.Stage;
import dev.opaline.explorer.run.Trace;
import dev.opaline.explorer.search.Budget;
import dev.opaline.explorer.search.Schedule;
import dev.opaline.explorer.search.Search;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scenario under every order of its transactions.
 *
 * <pre>{@code
 * Explorer.explore(run -> {
 *   LongRef seats = run.stm().longRef("seats", 1);
 *   run.inParallel(() -> book(seats), () -> book(seats));
 *   assertTrue(seats.get() >= 0);
 * });
 * }</pre>
 *
 * <p>A schedule fails if a task throws, if all that are left sleep in {@code retry}, or if a plain
 * access is in a race. Blocks are rolled back and run again on purpose, and a wait with a timeout
 * ends both ways, in no time.
 *
 * <p>One task runs at a time, and the turn changes only where a transaction or a fence begins. So
 * order through other shared state is not explored, and a task cannot wait for another except with
 * {@code retry}.
 *
 * <p>An instance holds settings. It is immutable, and safe to share.
 */
public final class Explorer {
  private static final Explorer DEFAULT = new Explorer(
      new Budget(Duration.ofSeconds(30), 1_000_000, 0),
      Duration.ofSeconds(5),
      Path.of(System.getProperty("opaline.reports.directory", "target/opaline")));

  private final Budget budget;
  private final Duration stallLimit;
  private final @Nullable Path pages;

  private Explorer(Budget budget, Duration stallLimit, @Nullable Path pages) {
    this.budget = budget;
    this.stallLimit = stallLimit;
    this.pages = pages;
  }

  /** Does {@link #run(Scenario)} with the default settings. */
  public static Exploration explore(Scenario scenario) {
    return DEFAULT.run(scenario);
  }

  /** Does {@link #run(String, Scenario)} with the default settings. */
  public static void replay(String schedule, Scenario scenario) {
    DEFAULT.run(schedule, scenario);
  }

  /** Returns the default settings. */
  public static Explorer create() {
    return DEFAULT;
  }

  /**
   * Limits the time of the systematic search, by default to 30 seconds. If that is not enough,
   * random schedules follow for a fifth as long.
   */
  public Explorer withTimeLimit(Duration time) {
    requirePositive(time);
    return new Explorer(new Budget(time, budget.schedules(), budget.seed()), stallLimit, pages);
  }

  /**
   * Limits the schedules of the systematic search, by default to a million. If that is not enough,
   * a fifth as many random ones follow.
   */
  public Explorer withScheduleLimit(long schedules) {
    if (schedules <= 0) {
      throw new IllegalArgumentException("The limit on schedules must be positive: " + schedules);
    }
    return new Explorer(new Budget(budget.time(), schedules, budget.seed()), stallLimit, pages);
  }

  /** Sets the seed of the random schedules. By default it is 0. */
  public Explorer withSeed(long seed) {
    return new Explorer(new Budget(budget.time(), budget.schedules(), seed), stallLimit, pages);
  }

  /**
   * Sets how long a task may be blocked, or a run may go on, before it is taken never to end. A
   * task may compute for twice as long. By default it is 5 seconds. Under a debugger there is no
   * limit.
   */
  public Explorer withStallLimit(Duration time) {
    requirePositive(time);
    return new Explorer(budget, time, pages);
  }

  /**
   * Sets the folder for a failure's HTML page. By default it is {@code target/opaline}, or what the
   * system property {@code opaline.reports.directory} says.
   */
  public Explorer withPagesIn(Path folder) {
    return new Explorer(budget, stallLimit, requireNonNull(folder, "folder"));
  }

  /** Writes no page for a failure. */
  public Explorer withoutPages() {
    return new Explorer(budget, stallLimit, null);
  }

  /**
   * Tries the scenario's schedules, the simplest first, until one fails or the budget is spent.
   *
   * @throws ScheduleFailure if one fails
   * @throws IllegalStateException if the scenario is not deterministic, blocks outside the STM,
   *     never ends, or uses the memory on a thread of its own
   */
  public Exploration run(Scenario scenario) {
    try (Stage stage = new Stage(stallLimit)) {
      Search.Result result = new Search(stage, body(scenario)).explore(budget);
      if (result.failure() != null) {
        throw failure(result.failure());
      }
      return new Exploration(result.schedules(), result.mostSteps(), result.gaps());
    }
  }

  /**
   * Runs the scenario once, under the {@linkplain ScheduleFailure#schedule schedule} of a failure.
   *
   * @throws ScheduleFailure if it fails
   * @throws IllegalArgumentException if the string is not a schedule of this scenario
   */
  public void run(String schedule, Scenario scenario) {
    Schedule parsed = Schedule.parse(requireNonNull(schedule, "schedule"));
    try (Stage stage = new Stage(stallLimit)) {
      Trace trace = new Search(stage, body(scenario)).replay(parsed);
      if (trace.fault() != null) {
        throw failure(trace);
      }
    }
  }

  private static Body body(Scenario scenario) {
    requireNonNull(scenario, "scenario");
    return execution -> scenario.run(new Run(execution));
  }

  private ScheduleFailure failure(Trace trace) {
    String schedule = Schedule.of(trace).toString();
    Report report = new Report(trace, schedule);
    return new ScheduleFailure(
        report.text() + (pages == null ? "" : writePage(report, pages)),
        trace.fault() instanceof Fault.Thrown thrown ? thrown.thrown() : null,
        schedule);
  }

  private static String writePage(Report report, Path folder) {
    Path file = folder
        .toAbsolutePath()
        .resolve("schedule-%08x.html".formatted(report.text().hashCode()));
    try {
      Files.createDirectories(folder);
      Files.writeString(file, report.html());
      return "\nPage: " + file.toUri();
    } catch (IOException unwritable) {
      return "\nIts page could not be written: " + unwritable;
    }
  }

  private static void requirePositive(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("A limit on time must be positive: " + time);
    }
  }
}
