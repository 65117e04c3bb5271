package dev.opaline.junit;

import dev.opaline.Stm;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.recorder.IncompleteFileException;
import dev.opaline.recorder.Recorder;
import dev.opaline.recorder.Report;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One test's memory on one engine, and the recorder that judges it. */
final class Run implements AutoCloseable {
  private final Engine engine;
  private final RunFiles files;
  private final Recorder recorder;
  private final Stm stm;
  private volatile Thread thread = Thread.currentThread();
  private boolean faulty;

  Run(Engine engine, RunFiles files, boolean timeline) {
    this.engine = engine;
    this.files = files;
    files.delete();
    this.recorder = startRecorder(files, timeline);
    this.stm = engine.builder().observer(recorder).build();
  }

  private static Recorder startRecorder(RunFiles files, boolean timeline) {
    Recorder.Builder settings = Recorder.builder().detectRaces(true).sourceLines(true);
    // A file and not keepHistory, which would fill the heap in a long test.
    if (timeline && files.createRecording()) {
      settings.file(files.recording());
    }
    try {
      return settings.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Stm stm() {
    return stm;
  }

  Recorder recorder() {
    return recorder;
  }

  /** To be called as each of the test's methods begins. */
  void continueOnThisThread() {
    // Under a timeout JUnit may move between threads, by a hand-over that the recorder cannot see.
    if (!thread.equals(Thread.currentThread())) {
      thread = Thread.currentThread();
      recorder.synchronize();
    }
    // All that precedes a thread's first use counts as ordered before it, so make that use now.
    recorder.forCurrentThread();
  }

  /** Ends the recording, and throws {@link AssertionError} unless every verdict holds. */
  void check() throws IOException {
    Report report = finish();
    List<Verdict> faults = Stream.of(report.raceVerdict(), report.verdict())
        .flatMap(Optional::stream)
        .filter(verdict -> verdict.outcome() != Outcome.HOLDS)
        .toList();
    if (!faults.isEmpty()) {
      faulty = true;
      throw new Failure(engine, faults, files).report();
    }
  }

  private Report finish() throws IOException {
    try {
      return recorder.finish();
    } catch (IncompleteFileException fullDisk) {
      return fullDisk.report();
    } catch (IllegalStateException noVerdict) {
      throw new AssertionError(
          "On " + engine + " there is no verdict. Either the test finished its Recorder, which it"
              + " must leave to @StmTest, or the recording was cut short.",
          noVerdict);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      recorder.close();
    } finally {
      if (!faulty) {
        files.delete();
      }
    }
  }
}
