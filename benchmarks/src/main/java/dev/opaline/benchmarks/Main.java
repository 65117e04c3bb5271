package dev.opaline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opaline.benchmarks.apps.AppsBenchmark;
import dev.opaline.benchmarks.apps.CrowdBenchmark;
import dev.opaline.benchmarks.apps.RoutingBenchmark;
import dev.opaline.benchmarks.apps.ScanBenchmark;
import dev.opaline.benchmarks.apps.ShiftingBenchmark;
import dev.opaline.benchmarks.checking.Scaling;
import dev.opaline.benchmarks.core.CoreBenchmark;
import dev.opaline.benchmarks.core.SeasonedBenchmark;
import dev.opaline.benchmarks.costs.BulkBenchmark;
import dev.opaline.benchmarks.costs.FenceBenchmark;
import dev.opaline.benchmarks.costs.GrowthBenchmark;
import dev.opaline.benchmarks.costs.Sizes;
import dev.opaline.benchmarks.handoff.HandOffBenchmark;
import dev.opaline.benchmarks.handoff.PoolBenchmark;
import dev.opaline.benchmarks.map.MapBenchmark;
import dev.opaline.benchmarks.mistakes.Comparison;
import dev.opaline.benchmarks.release.ReleaseBenchmark;
import dev.opaline.benchmarks.skew.WriteSkew;
import dev.opaline.benchmarks.suite.Contender.Role;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/** The program behind {@code benchmarks/run}. */
public final class Main {
  static final List<Suite> SUITES = List.of(
      CoreBenchmark.SUITE,
      SeasonedBenchmark.SUITE,
      ShiftingBenchmark.SUITE,
      AppsBenchmark.SUITE,
      RoutingBenchmark.SUITE,
      ScanBenchmark.SUITE,
      CrowdBenchmark.SUITE,
      HandOffBenchmark.SUITE,
      PoolBenchmark.SUITE,
      MapBenchmark.SUITE,
      GrowthBenchmark.SUITE,
      FenceBenchmark.SUITE,
      BulkBenchmark.SUITE,
      ReleaseBenchmark.SUITE);

  private static final String USAGE = """
      Usage: benchmarks/run [SUITE...] [OPTION...]

        --only NAME,...  keep only these workloads, contenders or both
        --skip NAME,...  leave out these workloads or contenders
        --threads N,...  keep only the rows with so many threads
        --quick          a rough look: --forks 1 --warmup 2x200 --measure 5x60
        --forks N        measure each score in N JVMs, for narrower errors (default 3)
        --warmup NxMS    warm each up N times for MS milliseconds (default 5x200)
        --measure NxMS   then measure it likewise (default 10x60)
        --before FOLDER  also run the engines from an earlier release's stm-* jars
        --chart FILE     draw the ratios to other STMs as SVG

      Suites (default: all):
      """;

  private Main() {}

  /** Exits with status 2 on a bad command line, and 1 if a benchmark or its check fails. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> arguments = List.of(args);
    if (arguments.contains("--help")) {
      printUsage(System.out);
      return;
    }
    if (!arguments.isEmpty() && arguments.get(0).equals(Scaling.NAME)) {
      System.exit(runScaling(arguments.subList(1, arguments.size())));
    }
    if (!arguments.isEmpty() && arguments.get(0).equals(WriteSkew.NAME)) {
      System.exit(runWriteSkew(arguments.subList(1, arguments.size())));
    }
    if (!arguments.isEmpty() && arguments.get(0).equals(Comparison.NAME)) {
      System.exit(runComparison(arguments.subList(1, arguments.size())));
    }
    if (arguments.equals(List.of(Sizes.NAME))) {
      Sizes.print(System.out);
      return;
    }
    Request request;
    try {
      request = Request.parse(arguments, SUITES);
    } catch (IllegalArgumentException mistake) {
      System.err.println("benchmarks/run: " + mistake.getMessage());
      printUsage(System.err);
      System.exit(2);
      return;
    }
    // The tables hold a plus-minus sign, which the C locale's encoding would turn into "?".
    run(request, new PrintStream(System.out, true, UTF_8));
  }

  private static void run(Request request, PrintStream out) throws IOException {
    String subject = Engine.general().get(0);
    Chart chart = new Chart(subject + " over the fastest other STM");
    for (Suite suite : request.suites()) {
      Harness harness = new Harness(
          suite.runsJobs() ? request.effort().forJobs() : request.effort(),
          request.before(),
          System.err);
      List<Result> results = harness.measure(suite);
      out.printf("## %s%n%n%s", suite.name(), new RatioTable(suite, results).markdown());
      out.println("- JDK: " + Machine.jdk());
      out.println("- CPU: " + Machine.cpu());
      out.println("- JMH: " + harness.settings());
      suite.notes().forEach(note -> out.println("- " + note));
      out.println();
      Optional<Ratio> ratio =
          Ratio.ofSubject(suite, Role.BASELINE).filter(each -> each.subject().equals(subject));
      if (request.chart().isPresent() && ratio.isPresent()) {
        results.forEach(
            result -> chart.add(suite.name() + ": " + result.row(), ratio.get().in(result)));
        Files.writeString(request.chart().get(), chart.svg());
      }
    }
  }

  private static int runScaling(List<String> arguments) {
    Scaling scaling;
    try {
      scaling = new Scaling(arguments);
    } catch (IllegalArgumentException mistake) {
      System.err.println("benchmarks/run: " + mistake.getMessage());
      System.err.print(Scaling.usage());
      return 2;
    }
    System.out.printf("## %s%n%n", Scaling.NAME);
    boolean linear = scaling.run(System.out);
    System.out.println("- JDK: " + Machine.jdk());
    System.out.println("- CPU: " + Machine.cpu());
    return linear ? 0 : 1;
  }

  private static int runWriteSkew(List<String> arguments) throws IOException {
    if (!arguments.isEmpty()) {
      System.err.println("benchmarks/run: " + WriteSkew.NAME + " takes no arguments");
      System.err.print(WriteSkew.usage());
      return 2;
    }
    WriteSkew.printAll();
    return 0;
  }

  private static int runComparison(List<String> arguments)
      throws IOException, InterruptedException {
    Comparison comparison;
    try {
      comparison = new Comparison(arguments);
    } catch (IllegalArgumentException mistake) {
      System.err.println("benchmarks/run: " + mistake.getMessage());
      return 2;
    }
    comparison.print();
    System.out.println("- JDK: " + Machine.jdk());
    System.out.println("- CPU: " + Machine.cpu());
    return 0;
  }

  static void printUsage(PrintStream out) {
    out.print(USAGE);
    for (Suite suite : SUITES) {
      out.println("  " + suite.name());
      out.println("    workloads:  " + String.join(", ", suite.workloads()));
      out.println("    contenders: " + String.join(", ", suite.contenderNames()));
    }
    out.println();
    out.println(Scaling.usage());
    out.println(WriteSkew.usage());
    out.println(Comparison.usage());
    out.println("benchmarks/run " + Sizes.NAME + " prints the bytes that each ref takes.");
  }
}
