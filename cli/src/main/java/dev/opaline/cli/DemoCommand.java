package dev.opaline.cli;

import dev.opaline.workloads.bank.Bank;
import dev.opaline.workloads.routing.Board;
import dev.opaline.workloads.routing.Routing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code opaline demo}: a series of scenes, each of which runs one workload on every engine. */
@Command(name = "demo", description = "Tour both workloads on each engine, and catch two mistakes.")
final class DemoCommand implements Callable<Integer> {
  private static final int THREADS = 2;

  /** Routing normally ends well before this. It keeps the tour short on a slow machine. */
  private static final Duration ROUTING_LIMIT = Duration.ofSeconds(3);

  private static final String ROW = "  %-8s %11s %8s  %-9s  %s";
  private static final String RACE_ROW = "  %-8s  %-15s  %s";

  @Option(
      names = "--seconds",
      paramLabel = "S",
      defaultValue = "2",
      description = "The length of each bank run. Default: ${DEFAULT-VALUE}.")
  Duration bankTime = Duration.ZERO;

  @Option(names = "--json", description = "Print one JSON object for each run instead of text.")
  boolean json;

  private final Terminal terminal;
  private ExitStatus status = ExitStatus.SUCCESS;

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException, InterruptedException {
    Scenario<?> bank = new Scenario.OfBank(new Bank(bankTime));
    Board board = Scenario.OfRouting.defaultBoard();
    Scenario<?> routing = new Scenario.OfRouting(new Routing(board, ROUTING_LIMIT));

    narrate(
        "Opaline runs the same programs on each of its engines, here on " + THREADS + " threads.");
    scene("A bank at full speed: random transfers, and audits that must add up.", bank, false);
    scene("The bank again, with every attempt checked for opacity while it runs.", bank, true);
    scene(
        "Routing a circuit board, checked too: each route is one long transaction.", routing, true);
    raceScene();
    explorerScene();
    narrate("");
    narrate("To see the board: ./opaline run routing --svg board.svg");
    return status.code();
  }

  private void scene(String caption, Scenario<?> scenario, boolean check)
      throws BadInputException, InterruptedException {
    narrate("");
    narrate(caption);
    narrate(ROW.formatted("engine", "commits/s", "aborts", "opacity", "result"));
    for (Engine engine : Engine.values()) {
      Run<?> run = new Trial(engine, THREADS, check, null).run(scenario, terminal);
      terminal.print(json ? run.toJson() : row(run));
      if (run.status() != ExitStatus.SUCCESS) {
        run.toText().forEach(this::narrate);
      }
      status = status.worse(run.status());
    }
  }

  private void raceScene() {
    narrate("");
    narrate("A thread makes a buffer private, and then writes it outside any transaction.");
    narrate(RACE_ROW.formatted("engine", "without a fence", "with stm.fence()"));
    List<Privatization> runs = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      Privatization unfenced = Privatization.run(engine, false);
      Privatization fenced = Privatization.run(engine, true);
      narrate(RACE_ROW.formatted(engine, unfenced.describe(), fenced.describe()));
      runs.addAll(List.of(unfenced, fenced));
    }
    narrate("");
    runs.get(0).verdict().explanation().lines().forEach(line -> narrate("  " + line));
    for (Privatization run : runs) {
      if (json) {
        terminal.print(run.toJson());
      }
      status = status.worse(run.status());
    }
  }

  private void explorerScene() {
    Booking booking = Booking.explore();
    narrate("");
    booking.toText().forEach(this::narrate);
    if (json) {
      terminal.print(booking.toJson());
    }
  }

  private static <P> String row(Run<P> run) {
    return ROW.formatted(
        run.trial().engine(),
        Words.number(run.commitsPerSecond()),
        Words.number(run.result().effort().aborts()),
        run.outcome(),
        run.result().verified() ? run.scenario().describe(run.result().product()) : "WRONG");
  }

  private void narrate(String line) {
    if (!json) {
      terminal.print(line);
    }
  }
}
