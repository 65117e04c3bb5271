package dev.opaline.stress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestConfig;

/** The command behind {@code stress-tests/run}. It writes its files to the working directory. */
public final class Main {
  private static final int FAILED = 1;
  private static final int CANNOT_RUN = 2;
  private static final String USAGE = """
      Usage: stress-tests/run [MODE [TESTS]]

        MODE   short  one JVM for each test; about a minute on two cores (the default)
               long   the interpreter and each compiler in turn; about eight minutes
               soak   the same with pinned actors, for an hour or more
        TESTS  part of a test's name, such as WriteSkew or OnSva

      Exits with 0 if all tests ran and held, 1 if any did not, and 2 if it cannot run.""";

  private final PrintStream console;

  Main(PrintStream console) {
    this.console = console;
  }

  public static void main(String[] args) throws IOException {
    Main main = new Main(System.out);
    // jcstress tells standard output about each of its dozens of probes.
    System.setOut(new PrintStream("jcstress.log", UTF_8));
    System.exit(main.run(List.of(args), Runtime.getRuntime().availableProcessors()));
  }

  int run(List<String> args, int cores) throws IOException {
    Optional<Mode> mode = args.isEmpty() ? Optional.of(Mode.SHORT) : Mode.named(args.get(0));
    if (mode.isEmpty() || args.size() > 2) {
      console.println(USAGE);
      return args.contains("--help") ? 0 : CANNOT_RUN;
    }
    if (cores < 2) {
      console.println("The stress tests cannot run: two actors need two cores, and there is one.");
      console.println("To build without them, pass -Dstress.skip to Maven.");
      return CANNOT_RUN;
    }
    String part = args.size() == 2 ? args.get(1) : "";
    List<Trial> tests =
        Trial.all().stream().filter(test -> test.name().contains(part)).toList();
    if (tests.isEmpty()) {
      console.println("No test has \"" + part + "\" in its name.");
      return CANNOT_RUN;
    }
    return stress(Harness.probe(mode.get()), tests);
  }

  private int stress(Harness harness, List<Trial> tests) throws IOException {
    List<TestConfig> forks =
        tests.stream().flatMap(test -> harness.plan(test).stream()).toList();
    console.printf("Running %d tests in %d forks.%n%n", tests.size(), forks.size());
    console.printf("%-40s %12s %12s%n", "Test", "Samples", "Interesting");
    List<TestResult> results = harness.run(forks, this::printRow);
    console.println();

    int failed = 0;
    for (Trial test : tests) {
      List<TestResult> own =
          results.stream().filter(each -> Trial.of(each).equals(test)).toList();
      List<String> problems = Audit.problems(harness.plan(test).size(), own);
      problems.forEach(problem -> console.println(test.name() + ": " + problem));
      failed += problems.isEmpty() ? 0 : 1;
    }
    console.printf(
        "%d of %d tests passed. Every outcome is in %s%n",
        tests.size() - failed,
        tests.size(),
        Path.of(harness.reportFolder(), "index.html").toAbsolutePath());
    return failed == 0 ? 0 : FAILED;
  }

  private void printRow(TestResult result) {
    console.printf(
        "%-40s %,12d %,12d  %s%n",
        Trial.of(result).name(),
        result.getTotalCount(),
        Audit.interestingSamples(result),
        Audit.problems(result).isEmpty() ? "ok" : "FAILED");
  }
}
