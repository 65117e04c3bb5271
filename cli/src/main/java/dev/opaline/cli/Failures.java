package dev.opaline.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command early into a message and an exit status. */
final class Failures {
  private final Terminal terminal;

  Failures(Terminal terminal) {
    this.terminal = terminal;
  }

  ExitStatus reportMisuse(ParameterException misuse) {
    CommandSpec command = misuse.getCommandLine().getCommandSpec();
    List<String> similar = misuse instanceof UnmatchedArgumentException unmatched
        ? unmatched.getSuggestions()
        : List.of();
    String advice = similar.isEmpty()
        ? "see '" + command.qualifiedName() + " --help'"
        : "did you mean " + String.join(" or ", similar) + "?";
    terminal.complain(misuse.getMessage() + "; " + advice);
    return ExitStatus.BAD_INPUT;
  }

  ExitStatus reportLostOutput() {
    terminal.complain("cannot write to standard output");
    return ExitStatus.BAD_INPUT;
  }

  ExitStatus report(Throwable thrown) {
    if (thrown instanceof BadInputException bad) {
      terminal.complain(String.valueOf(bad.getMessage()));
      return ExitStatus.BAD_INPUT;
    }
    // Workers and the recorder hand on their threads' failures as causes.
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        terminal.complain("out of memory (" + cause.getMessage()
            + "); use a larger heap such as JAVA_OPTS=-Xmx8g, or for a run fewer threads");
        return ExitStatus.UNDECIDED;
      }
    }
    terminal.complain("internal error; this is a bug in Opaline");
    thrown.printStackTrace(terminal.err());
    terminal.err().flush();
    return ExitStatus.INTERNAL_ERROR;
  }
}
