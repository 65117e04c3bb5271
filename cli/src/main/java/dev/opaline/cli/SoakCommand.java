package dev.opaline.cli;

import dev.opaline.StmBuilder;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import dev.opaline.workloads.soak.Soak;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code opaline soak}: the mixed workload on one engine after another. */
@Command(
    name = "soak",
    description = "Run a mixed load on every engine, and check it while it runs.")
final class SoakCommand implements Callable<Integer> {
  @Option(
      names = "--seconds",
      paramLabel = "S",
      defaultValue = "30",
      description = "The time for all runs together. Default: ${DEFAULT-VALUE}.")
  Duration time = Duration.ZERO;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}. May be repeated. Default: all.")
  List<Engine> engines = List.of();

  @Option(names = "--threads", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int threads = 3;

  @Option(names = "--no-check", description = "Do not check opacity. The audits still run.")
  boolean unchecked;

  @Option(names = "--json", description = "Print one JSON object for each run instead of text.")
  boolean json;

  private final Terminal terminal;
  private ExitStatus status = ExitStatus.SUCCESS;
  private long commits;
  private long checked;

  SoakCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException, InterruptedException {
    Trial.requireThreads(threads);
    List<Engine> chosen = engines.isEmpty() ? List.of(Engine.values()) : engines;
    boolean forces = chosen.contains(Engine.ADAPTIVE);
    Duration share = time.dividedBy(chosen.size() + (forces ? 1L : 0L));
    for (Engine engine : chosen) {
      soak(engine.toString(), engine.builder(), new Soak(share, () -> {}));
    }
    if (forces) {
      List<Runnable> changers = new ArrayList<>();
      StmBuilder forced = AdaptiveEngine.forced(changers::add);
      soak("adaptive-forced", forced, new Soak(share, () -> changers.forEach(Runnable::run)));
    }
    if (!json) {
      terminal.print("In all: %s committed, %s checked. %s"
          .formatted(
              Words.count(commits, "transaction"),
              Words.count(checked, "attempt"),
              status == ExitStatus.SUCCESS ? "No fault." : "NOT ALL HELD: see above."));
    }
    return status.code();
  }

  private void soak(String engine, StmBuilder memory, Soak soak)
      throws BadInputException, InterruptedException {
    Run<?> run = new Trial(engine, memory, threads, !unchecked, null)
        .run(new Scenario.OfSoak(soak), terminal);
    if (json) {
      terminal.print(run.toJson());
    } else {
      run.toText().forEach(terminal::print);
      terminal.print("");
    }
    status = status.worse(run.status());
    commits += run.result().effort().commits();
    checked += run.checked();
  }
}
