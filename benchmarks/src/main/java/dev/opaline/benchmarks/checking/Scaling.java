package dev.opaline.benchmarks.checking;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Times the parsing and checking of opacity on 10,000 and on 100,000 transactions. One check takes
 * long enough for a plain clock, so this does without JMH.
 */
public final class Scaling {
  /** Its name on the command line. */
  public static final String NAME = "checking";

  private static final int SHORT = 10_000;
  private static final int LONG = 100_000;
  private static final int LARGEST_RATIO = 12;

  private final List<Workload> workloads;
  private final List<Fault> faults;
  private final int rounds;

  /**
   * Takes {@code --quick}, and the names of the workloads and faults to keep.
   *
   * @throws IllegalArgumentException with a message for the user, on any other argument
   */
  public Scaling(List<String> arguments) {
    workloads = chosen(Workload.values(), arguments);
    faults = chosen(Fault.values(), arguments);
    rounds = arguments.contains("--quick") ? 1 : 5;
    for (String argument : arguments) {
      if (!argument.equals("--quick")
          && !names(Workload.values()).contains(argument)
          && !names(Fault.values()).contains(argument)) {
        throw new IllegalArgumentException("no workload or fault is named '" + argument + "'");
      }
    }
  }

  /** Returns its part of the usage message. */
  public static String usage() {
    return """
        Usage: benchmarks/run %s [--quick] [WORKLOAD...] [FAULT...]

          How the time to check opacity grows from 10,000 to 100,000 transactions.
            workloads: %s
            faults:    %s
        """.formatted(
            NAME,
            String.join(", ", names(Workload.values())),
            String.join(", ", names(Fault.values())));
  }

  /** Prints a table, and returns whether every ratio is within the bound. */
  public boolean run(PrintStream out) {
    out.println("| Workload | Fault | 10,000 (ms) | 100,000 (ms) | Ratio |");
    out.println("|---|---|--:|--:|--:|");
    double worst = 0;
    for (Workload workload : workloads) {
      for (Fault fault : faults) {
        worst = Math.max(worst, measure(workload, fault, out));
      }
    }
    out.printf(Locale.ROOT, "%n- Largest ratio: %.1f, of at most %d%n", worst, LARGEST_RATIO);
    out.println(
        "- Times are medians of " + rounds + ", parsing included. Every verdict is verified");
    return worst <= LARGEST_RATIO;
  }

  private double measure(Workload workload, Fault fault, PrintStream out) {
    String shorter = Simulation.history(workload, fault, SHORT);
    String longer = Simulation.history(workload, fault, LONG);
    Outcome expected = fault == Fault.NONE ? Outcome.HOLDS : Outcome.VIOLATED;
    // Without a warm-up the short history would pay for compilation, and flatter the ratio.
    millis(longer, expected);
    double[] shortTimes = new double[rounds];
    double[] longTimes = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      shortTimes[round] = millis(shorter, expected);
      longTimes[round] = millis(longer, expected);
    }
    double ratio = median(longTimes) / median(shortTimes);
    out.printf(
        Locale.ROOT,
        "| %s | %s | %.0f | %.0f | %.1f |%n",
        workload,
        fault,
        median(shortTimes),
        median(longTimes),
        ratio);
    return ratio;
  }

  private static double millis(String text, Outcome expected) {
    // No run should pay for the garbage of the one before.
    System.gc();
    long start = System.nanoTime();
    Verdict verdict = Checker.create().check(History.parse(text), Condition.OPACITY);
    long nanos = System.nanoTime() - start;
    if (verdict.outcome() != expected) {
      throw new IllegalStateException("Expected " + expected + ", but got: " + verdict);
    }
    return nanos / 1e6;
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  private static <T> List<T> chosen(T[] all, List<String> arguments) {
    List<T> named =
        Arrays.stream(all).filter(each -> arguments.contains(each.toString())).toList();
    return named.isEmpty() ? List.of(all) : named;
  }

  private static List<String> names(Object[] all) {
    return Arrays.stream(all).map(Object::toString).toList();
  }
}
