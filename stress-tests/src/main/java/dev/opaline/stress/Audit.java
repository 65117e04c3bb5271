package dev.opaline.stress;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;
import org.openjdk.jcstress.infra.grading.TestGrading;

/** Decides whether a test has passed. Having seen nothing bad is not enough: it must have run. */
final class Audit {
  /** jcstress takes a handful of samples to check a test, even if the actors then stall. */
  private static final int MIN_SAMPLES = 20;

  private Audit() {}

  /** Everything that is wrong with one test's results, given how many forks it was to have. */
  static List<String> problems(int plannedForks, List<TestResult> results) {
    List<String> problems = new ArrayList<>();
    if (plannedForks == 0) {
      problems.add("skipped: jcstress found no cores or no JVM to run it on");
    } else if (results.size() < plannedForks) {
      problems.add("skipped: " + results.size() + " of " + plannedForks + " forks reported");
    }
    results.forEach(result -> problems.addAll(problems(result)));
    return problems;
  }

  static List<String> problems(TestResult result) {
    if (result.status() != Status.NORMAL) {
      List<String> lines = new ArrayList<>(List.of("ended with " + result.status()));
      lines.addAll(result.getMessages());
      lines.addAll(result.getVmOut());
      lines.addAll(result.getVmErr());
      return List.of(String.join(System.lineSeparator() + "    ", lines));
    }
    List<String> forbidden = result.grading().gradingResults.values().stream()
        .filter(outcome -> outcome.count > 0 && !TestGrading.passed(outcome.expect, outcome.count))
        .map(Audit::describe)
        .toList();
    return forbidden.isEmpty() && result.getTotalCount() < MIN_SAMPLES
        ? List.of("took only " + result.getTotalCount() + " samples")
        : forbidden;
  }

  static long interestingSamples(TestResult result) {
    return result.grading().gradingResults.values().stream()
        .filter(outcome -> outcome.expect == Expect.ACCEPTABLE_INTERESTING)
        .mapToLong(outcome -> outcome.count)
        .sum();
  }

  private static String describe(GradingResult outcome) {
    return "forbidden outcome [%s] in %,d samples: %s"
        .formatted(outcome.id, outcome.count, outcome.description);
  }
}
