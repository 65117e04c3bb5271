package dev.opaline.cli;

import dev.opaline.checker.History;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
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

  private final Terminal terminal;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    History history = HistoryFiles.read(file, terminal);
    try {
      History result = decompose ? history.decomposed() : history;
      switch (target) {
        case HIST -> result.writeHist(terminal.bytes());
        case JSONL -> result.writeRecording(terminal.bytes());
      }
    } catch (UnsupportedOperationException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    } catch (IOException e) {
      return new Failures(terminal).reportLostOutput().code();
    }
    return ExitStatus.SUCCESS.code();
  }
}
