package dev.opaline.cli;

import static java.util.Objects.requireNonNullElse;

import dev.opaline.workloads.bank.Bank;
import dev.opaline.workloads.routing.Board;
import dev.opaline.workloads.routing.Layout;
import dev.opaline.workloads.routing.MalformedBoardException;
import dev.opaline.workloads.routing.Routing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code opaline run}. */
@Command(name = "run", description = "Run a workload and check it while it runs.")
final class RunCommand implements Callable<Integer> {
  private static final int DEFAULT_BANK_SECONDS = 5;

  @Parameters(paramLabel = "WORKLOAD", description = "One of ${COMPLETION-CANDIDATES}.")
  WorkloadName workload = WorkloadName.BANK;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  Engine engine = Engine.TL2;

  @Option(names = "--threads", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int threads = 2;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "When to stop. Default: " + DEFAULT_BANK_SECONDS + " for bank, no limit for routing.")
  @Nullable
  Duration limit;

  @Option(
      names = "--board",
      paramLabel = "FILE",
      description = "The board to route. Default: a generated one.")
  @Nullable
  Path boardFile;

  @Option(names = "--svg", paramLabel = "FILE", description = "Draw the routed board.")
  @Nullable
  Path drawing;

  @Option(names = "--record", paramLabel = "FILE", description = "Write the history as JSON Lines.")
  @Nullable
  Path recording;

  @Option(names = "--no-check", description = "Do not check opacity.")
  boolean unchecked;

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  private final Terminal terminal;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException, InterruptedException {
    Trial.requireThreads(threads);
    Run<?> run = switch (workload) {
      case BANK -> bank();
      case ROUTING -> routing();
    };
    return run.status().code();
  }

  private Run<Bank.Audits> bank() throws BadInputException, InterruptedException {
    if (boardFile != null || drawing != null) {
      throw new BadInputException(
          (boardFile != null ? "--board" : "--svg") + " applies to routing, not to bank");
    }
    return run(new Scenario.OfBank(
        new Bank(requireNonNullElse(limit, Duration.ofSeconds(DEFAULT_BANK_SECONDS)))));
  }

  private Run<Layout> routing() throws BadInputException, InterruptedException {
    Board board = boardFile == null ? Scenario.OfRouting.defaultBoard() : read(boardFile);
    Run<Layout> run =
        run(new Scenario.OfRouting(limit == null ? new Routing(board) : new Routing(board, limit)));
    if (drawing != null) {
      draw(run.result().product(), drawing);
    }
    return run;
  }

  private <P> Run<P> run(Scenario<P> scenario) throws BadInputException, InterruptedException {
    OutputFiles outputs = new OutputFiles();
    outputs.protect("--board", boardFile);
    outputs.reserve("--record", recording);
    outputs.reserve("--svg", drawing);

    Run<P> run = new Trial(engine, threads, !unchecked, recording).run(scenario, terminal);
    if (json) {
      terminal.print(run.toJson());
    } else {
      run.toText().forEach(terminal::print);
    }
    if (run.lostRecording().isPresent()) {
      throw run.lostRecording().get();
    }
    return run;
  }

  private static Board read(Path file) throws BadInputException {
    try {
      return Board.read(file);
    } catch (IOException e) {
      throw BadInputException.cannotRead(file, e);
    } catch (MalformedBoardException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    }
  }

  private void draw(Layout layout, Path file) throws BadInputException {
    String title = boardFile == null ? "Generated board" : String.valueOf(boardFile.getFileName());
    try {
      Files.writeString(file, layout.toSvg(title));
    } catch (IOException e) {
      throw BadInputException.cannotWrite(file, e);
    }
  }
}
