package dev.opaline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opaline.benchmarks.checking.Scaling;
import dev.opaline.benchmarks.core.CoreBenchmark;
import dev.opaline.benchmarks.handoff.HandOffBenchmark;
import dev.opaline.benchmarks.map.MapBenchmark;
import dev.opaline.benchmarks.release.ReleaseBenchmark;
import dev.opaline.benchmarks.skew.WriteSkew;
import dev.opaline.benchmarks.suite.Suite;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** The program behind {@code benchmarks/run}. */
public final class Main {
  static final List<Suite> SUITES = List.of(
      CoreBenchmark.SUITE, HandOffBenchmark.SUITE, MapBenchmark.SUITE, ReleaseBenchmark.SUITE);

  private static final String USAGE = """
      Usage: benchmarks/run [SUITE...] [--quick] [--only NAME,NAME] [--forks N]

        --quick   run briefly, for a rough look
        --only    keep only these workloads, contenders or both
        --forks   measure each score in N JVMs, for narrower errors (default 3)

      Suites (default: all):
      """;

  private Main() {}

  /** Exits with status 2 on a bad command line, and 1 if a benchmark or its check fails. */
  public static void main(String[] args) throws IOException, RunnerException {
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

  private static void run(Request request, PrintStream out) throws RunnerException {
    Harness harness = new Harness(request.effort(), System.err);
    for (Suite suite : request.suites()) {
      RatioTable table = new RatioTable(suite, harness.measure(suite));
      out.printf("## %s%n%n%s%n", suite.name(), table.markdown());
      out.println("- JDK: " + Machine.jdk());
      out.println("- CPU: " + Machine.cpu());
      out.println("- JMH: " + harness.settings());
      suite.notes().forEach(note -> out.println("- " + note));
      out.println();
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

  static void printUsage(PrintStream out) {
    out.print(USAGE);
    for (Suite suite : SUITES) {
      out.println("  " + suite.name());
      out.println("    workloads:  " + String.join(", ", suite.workloads()));
      out.println("    contenders: " + String.join(", ", suite.contenderNames()));
    }
    out.println();
    out.println(Scaling.usage());
    out.print(WriteSkew.usage());
  }
}
