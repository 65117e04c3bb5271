package dev.opaline.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code opaline} command. */
@Command(
    name = "opaline",
    description = "Software transactional memory for Java that can check its own runs.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    sortSynopsis = false,
    scope = ScopeType.INHERIT)
public final class Main {
  private Main() {}

  /** Runs a subcommand and exits with its status. */
  public static void main(String[] args) {
    System.exit(execute(Terminal.ofProcess(), args));
  }

  static int execute(Terminal terminal, String... args) {
    Failures failures = new Failures(terminal);
    try {
      int status = commandLine(terminal)
          .setParameterExceptionHandler(
              (misuse, unused) -> failures.reportMisuse(misuse).code())
          .setExecutionExceptionHandler(
              (thrown, command, parsed) -> failures.report(thrown).code())
          .execute(args);
      return terminal.out().checkError() ? failures.reportLostOutput().code() : status;
    } catch (Error error) {
      // Left to the JVM this would be status 1, which scripts take for a violation.
      return failures.report(error).code();
    }
  }

  private static CommandLine commandLine(Terminal terminal) {
    // Settings reach only the subcommands that were added before them.
    CommandLine opaline = new CommandLine(new Main())
        .addSubcommand(new DemoCommand(terminal))
        .addSubcommand(new RunCommand(terminal))
        .addSubcommand(new SoakCommand(terminal))
        .addSubcommand(new LitmusCommand(terminal))
        .addSubcommand(new FencesCommand(terminal))
        .addSubcommand(new CheckCommand(terminal))
        .addSubcommand(new ConvertCommand(terminal))
        .registerConverter(ConditionChoice.class, ConditionChoice::parse)
        .registerConverter(
            ConvertCommand.Target.class, Converters.oneOf(ConvertCommand.Target.class))
        .registerConverter(Engine.class, Converters.oneOf(Engine.class))
        .registerConverter(Target.class, Converters.oneOf(Target.class))
        .registerConverter(WorkloadName.class, Converters.oneOf(WorkloadName.class))
        .registerConverter(Duration.class, Converters::seconds)
        .registerConverter(Path.class, Converters::file)
        .setExpandAtFiles(false)
        .setOut(terminal.out())
        .setErr(terminal.err());
    String version = "opaline "
        + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    opaline.getCommandSpec().version(version);
    opaline
        .getSubcommands()
        .values()
        .forEach(command -> command.getCommandSpec().version(version));
    return opaline;
  }
}
