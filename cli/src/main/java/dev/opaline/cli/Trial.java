package dev.opaline.cli;

import dev.opaline.Stm;
import dev.opaline.StmBuilder;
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
 * @param engine the name of the engine
 * @param memory builds it
 * @param recording the file that is to hold the history, if any
 */
record Trial(
    String engine,
    StmBuilder memory,
    int threads,
    boolean check,
    @Nullable Path recording) {
  /** Far more than any machine has cores, and few enough that a slip cannot exhaust the system. */
  private static final int MAX_THREADS = 4_096;

  Trial(Engine engine, int threads, boolean check, @Nullable Path recording) {
    this(engine.toString(), engine.builder(), threads, check, recording);
  }

  static void requireThreads(int threads) throws BadInputException {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
  }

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
    Stm stm = memory.build();
    Result<P> result = scenario.workload().run(stm, threads, progress);
    return new Run<>(
        this,
        scenario,
        result,
        stm.statistics(),
        0,
        Optional.empty(),
        since(start),
        Optional.empty());
  }

  private <P> Run<P> runObserved(Scenario<P> scenario, DoubleConsumer progress)
      throws BadInputException, InterruptedException {
    long start = System.nanoTime();
    Recorder.Builder settings = Recorder.builder().check(check);
    try (Recorder recorder = (recording == null ? settings : settings.file(recording)).start()) {
      Stm stm = memory.observer(recorder).build();
      Result<P> result = scenario.workload().run(stm, threads, progress);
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
          this,
          scenario,
          result,
          stm.statistics(),
          report.checked(),
          report.verdict(),
          since(start),
          lost);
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
