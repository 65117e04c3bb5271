package dev.opaline.cli;

import dev.opaline.recorder.IncompleteFileException;
import dev.opaline.recorder.Recorder;
import dev.opaline.recorder.Report;
import dev.opaline.workloads.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How to run a workload.
 *
 * @param recording the file that is to hold the history, if any
 */
record Trial(
    Engine engine, int threads, boolean check, @Nullable Path recording) {
  <P> Run<P> run(Scenario<P> scenario, Terminal terminal)
      throws BadInputException, InterruptedException {
    try (ProgressBar bar = new ProgressBar(terminal, scenario.name() + " on " + engine)) {
      return check || recording != null
          ? runObserved(scenario, bar::show)
          : runAtFullSpeed(scenario, bar::show);
    }
  }

  private <P> Run<P> runAtFullSpeed(Scenario<P> scenario, DoubleConsumer progress)
      throws InterruptedException {
    long start = System.nanoTime();
    Result<P> result = scenario.workload().run(engine.builder().build(), threads, progress);
    return new Run<>(this, scenario, result, 0, Optional.empty(), since(start), Optional.empty());
  }

  private <P> Run<P> runObserved(Scenario<P> scenario, DoubleConsumer progress)
      throws BadInputException, InterruptedException {
    long start = System.nanoTime();
    Recorder.Builder settings = Recorder.builder().check(check);
    try (Recorder recorder = (recording == null ? settings : settings.file(recording)).start()) {
      Result<P> result =
          scenario.workload().run(engine.builder().observer(recorder).build(), threads, progress);
      Report report;
      Optional<BadInputException> lost = Optional.empty();
      try {
        report = recorder.finish();
      } catch (IncompleteFileException cut) {
        // The check saw the whole run, and what it found may never happen again.
        report = cut.report();
        lost = Optional.of(cannotRecord(cut));
      }
      return new Run<>(
          this, scenario, result, report.checked(), report.verdict(), since(start), lost);
    } catch (IOException e) {
      throw cannotRecord(e);
    }
  }

  private BadInputException cannotRecord(IOException cause) {
    if (recording == null) {
      throw new UncheckedIOException(cause);
    }
    return BadInputException.cannotWrite(recording, cause);
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
