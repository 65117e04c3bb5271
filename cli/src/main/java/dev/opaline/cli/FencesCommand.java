package dev.opaline.cli;

import dev.opaline.litmus.fences.Fences;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code opaline fences}. */
@Command(name = "fences", description = "Find the fewest fences that make a program race-free.")
final class FencesCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A .tm program.")
  List<String> files = new ArrayList<>();

  @Mixin
  ProgramOptions options = new ProgramOptions();

  private final Terminal terminal;

  FencesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    options.requireSensible();
    ExitStatus status = ExitStatus.SUCCESS;
    for (String file : files) {
      try {
        FencesResult result = mend(file);
        (options.json ? List.of(result.toJson()) : result.toText()).forEach(terminal::print);
        status = status.worse(result.status());
      } catch (BadInputException | RuntimeException | OutOfMemoryError failure) {
        status = status.worse(new Failures(terminal).report(failure));
      }
    }
    return status.code();
  }

  private FencesResult mend(String name) throws BadInputException {
    if (ProgramFile.isOfHerd(name)) {
      throw new BadInputException(name + ": fences are placed in .tm programs only");
    }
    try {
      Program program = Parser.parse(ProgramFile.read(name));
      return new FencesResult(
          ProgramFile.of(name, program, Target.ATOMIC, terminal),
          Fences.of(program, options.unrolling(), options.deadline()));
    } catch (BadProgramException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    }
  }
}
