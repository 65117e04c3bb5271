package dev.opaline.cli;

import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that searches a program's runs. */
final class ProgramOptions {
  @Option(
      names = "--unroll",
      paramLabel = "N",
      description = "Follow a loop for this many rounds. Default: as many as time allows.")
  @Nullable
  Integer rounds;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      defaultValue = "60",
      description = "Seconds for each file. Default: ${DEFAULT-VALUE}.")
  Duration timeout = Duration.ZERO;

  @Option(names = "--json", description = "Print one JSON object for each file instead of text.")
  boolean json;

  void requireSensible() throws BadInputException {
    if (rounds != null && (rounds < 0 || rounds > Unrolling.MAX)) {
      throw new BadInputException("--unroll must be from 0 to " + Unrolling.MAX);
    }
  }

  Unrolling unrolling() {
    return rounds == null ? Unrolling.RISING : new Unrolling(rounds, true);
  }

  /** Starts the time for one file. */
  Deadline deadline() {
    return new Deadline(timeout);
  }
}
