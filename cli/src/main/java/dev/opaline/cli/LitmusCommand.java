package dev.opaline.cli;

import dev.opaline.checker.HtmlReport;
import dev.opaline.litmus.OnAtomic;
import dev.opaline.litmus.OnEngine;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import dev.opaline.workloads.SmallText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code opaline litmus}. */
@Command(name = "litmus", description = "Ask whether a small program's outcome can happen.")
final class LitmusCommand implements Callable<Integer> {
  private static final int MAX_UNROLLING = 50;

  /** Names and not paths, so that the output gives each as it was typed. */
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A .tm program.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--on",
      paramLabel = "NAME",
      required = true,
      description = "One of ${COMPLETION-CANDIDATES}.")
  Target target = Target.ATOMIC;

  @Option(
      names = "--preemptions",
      paramLabel = "N",
      defaultValue = "2",
      description =
          "On an engine, try every schedule with this many or fewer. Default: ${DEFAULT-VALUE}.")
  int preemptions;

  @Option(
      names = "--unroll",
      paramLabel = "N",
      defaultValue = "3",
      description = "Drop runs in which a loop goes round more often. Default: ${DEFAULT-VALUE}.")
  int unrolling;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      defaultValue = "60",
      description = "Seconds for each file. Default: ${DEFAULT-VALUE}.")
  Duration timeout = Duration.ZERO;

  @Option(
      names = "--replay",
      paramLabel = "SCHEDULE",
      description = "On an engine, run only this schedule, as an earlier answer gave it.")
  @Nullable
  String schedule;

  @Option(names = "--html", paramLabel = "FILE", description = "Also draw the answers on one page.")
  @Nullable
  Path html;

  @Option(names = "--json", description = "Print one JSON object for each file instead of text.")
  boolean json;

  private final Terminal terminal;
  private @Nullable Engines engines;

  LitmusCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    requireSensibleOptions();
    OutputFiles.reservePage(html, files);
    HtmlReport page = HtmlReport.titled("opaline litmus");
    ExitStatus status = ExitStatus.SUCCESS;
    for (String file : files) {
      try {
        LitmusResult result = answer(file);
        (json ? List.of(result.toJson()) : result.toText()).forEach(terminal::print);
        if (html != null) {
          result.addTo(page);
        }
        status = status.worse(result.status());
      } catch (BadInputException | RuntimeException | StackOverflowError failure) {
        status = status.worse(new Failures(terminal).report(failure));
        page.addText(file, "Not run: " + failure.getMessage());
      }
    }
    OutputFiles.writePage(html, page);
    return status.code();
  }

  private void requireSensibleOptions() throws BadInputException {
    if (preemptions < 0) {
      throw new BadInputException("--preemptions cannot be negative");
    }
    if (unrolling < 0 || unrolling > MAX_UNROLLING) {
      throw new BadInputException("--unroll must be from 0 to " + MAX_UNROLLING);
    }
    if (schedule != null && (files.size() > 1 || !target.isEngine())) {
      throw new BadInputException("--replay needs one file, and an engine to run it on");
    }
  }

  private LitmusResult answer(String file) throws BadInputException {
    String source = read(Converters.inputFile(file));
    try {
      Program program = Parser.parse(source, unrolling);
      if (!target.isEngine()) {
        return new LitmusResult(file, target, OnAtomic.answer(program, timeout));
      }
      if (engines == null) {
        engines = new Engines(Map.of());
      }
      OnEngine engine = new OnEngine(engines, program, EngineName.valueOf(target.name()), timeout);
      return new LitmusResult(
          file, target, schedule == null ? engine.explore(preemptions) : engine.replay(schedule));
    } catch (BadProgramException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    }
  }

  private static String read(Path file) throws BadInputException {
    try (InputStream in = Files.newInputStream(file)) {
      return SmallText.read(in);
    } catch (IOException e) {
      throw BadInputException.cannotRead(file, e);
    }
  }
}
