package dev.opaline.cli;

import dev.opaline.checker.History;
import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/** Reads history files for the commands. */
final class HistoryFiles {
  private HistoryFiles() {}

  /** Returns the history, and passes its reader's warnings on to the user. */
  static History read(Path file, Duration limit, Terminal terminal)
      throws BadInputException, TimeoutException {
    try {
      History history = History.read(file, limit);
      history.warnings().forEach(warning -> terminal.complain(file + ": warning: " + warning));
      return history;
    } catch (IOException e) {
      throw BadInputException.cannotRead(file, e);
    } catch (MalformedHistoryException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    }
  }
}
