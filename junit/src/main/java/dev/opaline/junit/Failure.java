package dev.opaline.junit;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.Checker;
import dev.opaline.checker.History;
import dev.opaline.checker.HtmlReport;
import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Explains a run that did not pass, in a message and on a page.
 *
 * @param faults the live verdicts that do not hold
 */
record Failure(Engine engine, List<Verdict> faults, RunFiles files) {
  /** How much of a recording is read back. This is what bounds the memory for a long test. */
  private static final int MOST_BYTES = 4 << 20;

  private static final Checker CHECKER =
      Checker.create().withTimeLimit(Duration.ofSeconds(5)).withMemoryLimit(32 << 20);

  /** Writes the page, and returns the error to fail the test with. */
  AssertionError report() {
    String findings = faults.stream().map(this::describe).collect(joining("\n"));
    try {
      Files.createDirectories(files.folder());
      HtmlReport page =
          HtmlReport.titled(files.test() + " on " + engine).addText("Found in the run", findings);
      if (Files.exists(files.recording())) {
        addTimeline(page);
      }
      page.write(files.page());
      return new AssertionError(findings + "\nReport: " + files.page());
    } catch (IOException | RuntimeException e) {
      AssertionError failure = new AssertionError(findings + "\nNo report was written: " + e);
      failure.addSuppressed(e);
      return failure;
    }
  }

  private String describe(Verdict fault) {
    return "On %s, %s is %s.\n%s"
        .formatted(engine, fault.condition(), fault.outcome(), fault.explanation());
  }

  private void addTimeline(HtmlReport page) {
    try {
      boolean whole = Files.size(files.recording()) <= MOST_BYTES;
      History history = whole ? History.read(files.recording()) : readBeginning();
      page.add(
          whole ? "The recording" : "The beginning of the recording",
          history,
          locate(history),
          "The whole run is in " + files.recording());
    } catch (IOException | MalformedHistoryException e) {
      page.addText("The recording", "It cannot be drawn: " + e.getMessage());
    }
  }

  /** A recording that is cut anywhere is still a history. */
  private History readBeginning() throws IOException {
    Path beginning = files.folder().resolve(files.name() + "-beginning.jsonl");
    try (InputStream in = Files.newInputStream(files.recording())) {
      return History.read(Files.write(beginning, in.readNBytes(MOST_BYTES)));
    } finally {
      Files.deleteIfExists(beginning);
    }
  }

  /**
   * A live verdict points at no events, so the faults are sought again in the history. That can
   * miss them, and then its "holds" would only contradict the failure.
   */
  private List<Verdict> locate(History history) {
    return faults.stream()
        .map(Verdict::condition)
        .filter(condition -> CHECKER.obstacle(history, condition).isEmpty())
        .map(condition -> CHECKER.check(history, condition))
        .filter(verdict -> verdict.outcome() == Outcome.VIOLATED)
        .toList();
  }
}
