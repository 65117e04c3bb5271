package dev.opaline.cli;

import dev.opaline.litmus.Answer;
import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.OnAtomic;
import dev.opaline.litmus.OnEngine;
import dev.opaline.litmus.OnHardware;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.hardware.Sources;
import dev.opaline.litmus.herd.HerdFile;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.UnsupportedProgramException;
import dev.opaline.workloads.SmallText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code opaline litmus}. */
@Command(name = "litmus", description = "Ask whether a small program's outcome can happen.")
final class LitmusCommand implements Callable<Integer> {
  private static final int MAX_UNROLLING = 50;

  /** Names and not paths, so that the output gives each as it was typed. */
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A .tm program, or a .litmus file of herdtools7.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--on",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}. Default for a .litmus file: its own model.")
  @Nullable
  Target target;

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
    LitmusPage page = new LitmusPage(target == null || target.model().isPresent());
    ExitStatus status = ExitStatus.SUCCESS;
    for (String file : files) {
      try {
        LitmusResult result = answer(file);
        (json ? List.of(result.toJson()) : result.toText()).forEach(terminal::print);
        if (html != null) {
          page.add(result);
        }
        status = status.worse(result.status());
      } catch (BadInputException | RuntimeException | StackOverflowError failure) {
        status = status.worse(new Failures(terminal).report(failure));
        page.addText(file, "Not run: " + failure.getMessage());
      }
    }
    OutputFiles.writePage(html, page::html);
    return status.code();
  }

  private void requireSensibleOptions() throws BadInputException {
    if (preemptions < 0) {
      throw new BadInputException("--preemptions cannot be negative");
    }
    if (unrolling < 0 || unrolling > MAX_UNROLLING) {
      throw new BadInputException("--unroll must be from 0 to " + MAX_UNROLLING);
    }
    if (schedule != null && (files.size() > 1 || target == null || !target.isEngine())) {
      throw new BadInputException("--replay needs one file, and an engine to run it on");
    }
  }

  private LitmusResult answer(String file) throws BadInputException {
    String source = read(Converters.inputFile(file));
    try {
      if (file.toLowerCase(Locale.ROOT).endsWith(".litmus")) {
        return answer(file, new HerdFile(source));
      }
      Target on = target;
      if (on == null) {
        throw new BadInputException(file + ": say what to run it on, with --on");
      }
      return result(file, on.toString(), () -> answer(Parser.parse(source, unrolling), on));
    } catch (BadProgramException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    }
  }

  private LitmusResult answer(String file, HerdFile herd) {
    Optional<Target> on = Optional.ofNullable(target)
        .or(() -> herd.model().map(name -> Target.valueOf(name.toUpperCase(Locale.ROOT))));
    return result(
        file,
        on.map(Target::toString).orElse("none"),
        () -> OnHardware.answer(
            herd.test(),
            on.flatMap(Target::model)
                .orElseThrow(() -> new UnsupportedProgramException(
                    "A .litmus file runs only on a hardware model.")),
            timeout));
  }

  private Answer answer(Program program, Target on) {
    if (!on.isEngine()) {
      return on.model()
          .map(model -> OnHardware.answer(Sources.testOf(program), model, timeout))
          .orElseGet(() -> OnAtomic.answer(program, timeout));
    }
    if (engines == null) {
      engines = new Engines(Map.of());
    }
    OnEngine engine = new OnEngine(engines, program, EngineName.valueOf(on.name()), timeout);
    return schedule == null ? engine.explore(preemptions) : engine.replay(schedule);
  }

  private static LitmusResult result(String file, String on, Supplier<Answer> answer) {
    try {
      return new LitmusResult(file, on, answer.get());
    } catch (UnsupportedProgramException e) {
      return new LitmusResult(
          file, on, Answer.without(Outcome.UNSUPPORTED, String.valueOf(e.getMessage())));
    } catch (OutOfMemoryError full) {
      return new LitmusResult(file, on, Answer.without(Outcome.UNDECIDED, "The heap ran out."));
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
