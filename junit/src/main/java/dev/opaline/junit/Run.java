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
import org.jspecify.annotations.Nullable;

/** One test's memory on one engine, and the recorder that judges it. */
final class Run implements AutoCloseable {
  private final Engine engine;
  private final RunFiles files;
  private final Recorder recorder;
  private final @Nullable Sleepers sleepers;
  private final Stm stm;
  private volatile Thread thread = Thread.currentThread();
  private boolean faulty;

  Run(Engine engine, RunFiles files, StmTest settings, Class<?> testClass) {
    this.engine = engine;
    this.files = files;
    files.delete();
    this.recorder = startRecorder(files, settings.timeline());
    this.sleepers = settings.allowSleepers() ? null : new Sleepers(testClass);
    this.stm = engine
        .builder()
        .observer(sleepers == null ? recorder : sleepers.watching(recorder))
        .build();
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

  /** Ends the recording, and throws {@link AssertionError} unless all is well. */
  void check() throws IOException {
    Optional<AssertionError> asleep =
        Optional.ofNullable(sleepers).flatMap(all -> all.describe(stm)).map(this::leftAsleep);
    Report report = finish();
    List<Verdict> faults = Stream.of(report.raceVerdict(), report.verdict())
        .flatMap(Optional::stream)
        .filter(verdict -> verdict.outcome() != Outcome.HOLDS)
        .toList();
    if (!faults.isEmpty()) {
      faulty = true;
      AssertionError failure = new Failure(engine, faults, files).report();
      asleep.ifPresent(failure::addSuppressed);
      throw failure;
    }
    if (asleep.isPresent()) {
      throw asleep.get();
    }
  }

  private AssertionError leftAsleep(String threads) {
    return new AssertionError("On " + engine + ", the test has ended with these asleep in retry:\n"
        + threads
        + "\nNo transaction has given them what they wait for. If they are meant to wait, interrupt"
        + " them before the test ends, or use @StmTest(allowSleepers = true).");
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
