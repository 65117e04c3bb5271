package dev.opaline.cli;

import dev.opaline.checker.History;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code opaline convert}. */
@Command(name = "convert", description = "Write a history to standard output in another format.")
final class ConvertCommand implements Callable<Integer> {
  /** The formats that can be written. */
  enum Target {
    HIST,
    JSONL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(paramLabel = "FILE", description = "A .hist file or a recording; gzipped or not.")
  Path file = Path.of("");

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      required = true,
      description = "One of ${COMPLETION-CANDIDATES}.")
  Target target = Target.HIST;

  @Option(
      names = "--decompose",
      description = "Split each committed transaction that released early into its operations.")
  boolean decompose;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "Seconds for reading the file. Default: no limit.")
  Duration timeout = ChronoUnit.FOREVER.getDuration();

  private final Terminal terminal;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    try {
      History history = HistoryFiles.read(file, timeout, terminal);
      History result = decompose ? history.decomposed() : history;
      switch (target) {
        case HIST -> result.writeHist(terminal.bytes());
        case JSONL -> result.writeRecording(terminal.bytes());
      }
    } catch (UnsupportedOperationException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    } catch (TimeoutException late) {
      terminal.complain(file + ": the file was not read within the time limit; raise --timeout");
      return ExitStatus.UNDECIDED.code();
    } catch (IOException e) {
      return new Failures(terminal).reportLostOutput().code();
    }
    return ExitStatus.SUCCESS.code();
  }
}
