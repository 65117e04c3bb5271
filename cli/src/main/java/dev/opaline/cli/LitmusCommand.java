package dev.opaline.cli;

import dev.opaline.litmus.Answer;
import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.OnAtomic;
import dev.opaline.litmus.OnEngine;
import dev.opaline.litmus.OnHardware;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.herd.HerdFile;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code opaline litmus}. */
@Command(name = "litmus", description = "Ask whether a small program's outcome can happen.")
final class LitmusCommand implements Callable<Integer> {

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
      names = "--against",
      paramLabel = "atomic",
      description = "On an engine, also ask whether each way to end is one on atomic.")
  @Nullable
  Target reference;

  @Option(
      names = "--preemptions",
      paramLabel = "N",
      description =
          "On an engine, try every schedule with this many inside transactions. Default: 2, or as many as time allows.")
  @Nullable
  Integer preemptions;

  @Option(
      names = "--replay",
      paramLabel = "SCHEDULE",
      description = "On an engine, run only this schedule, as an earlier answer gave it.")
  @Nullable
  String schedule;

  @Option(names = "--html", paramLabel = "FILE", description = "Also draw the answers on one page.")
  @Nullable
  Path html;

  @Mixin
  ProgramOptions options = new ProgramOptions();

  private final Terminal terminal;
  private @Nullable Engines engines;

  LitmusCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    requireSensibleOptions();
    OutputFiles.reservePage(html, files);
    LitmusPage page = new LitmusPage();
    ExitStatus status = ExitStatus.SUCCESS;
    for (String file : files) {
      try {
        LitmusResult result = answer(file);
        (options.json ? List.of(result.toJson()) : result.toText()).forEach(terminal::print);
        if (html != null) {
          page.add(result);
        }
        status = status.worse(result.status());
      } catch (BadInputException | RuntimeException | StackOverflowError failure) {
        status = status.worse(new Failures(terminal).report(failure));
        page.addFailure(file, String.valueOf(failure.getMessage()));
      }
    }
    OutputFiles.writePage(html, page::html);
    return status.code();
  }

  private void requireSensibleOptions() throws BadInputException {
    options.requireSensible();
    if (preemptions != null && preemptions < 0) {
      throw new BadInputException("--preemptions cannot be negative");
    }
    boolean onEngine = target != null && target.isEngine();
    if (reference != null && (reference != Target.ATOMIC || !onEngine)) {
      throw new BadInputException("--against takes atomic, and needs an engine in --on");
    }
    if (schedule != null && (files.size() > 1 || !onEngine)) {
      throw new BadInputException("--replay needs one file, and an engine to run it on");
    }
  }

  private LitmusResult answer(String name) throws BadInputException {
    String source = ProgramFile.read(name);
    try {
      if (ProgramFile.isOfHerd(name)) {
        HerdFile herd = new HerdFile(source);
        return answer(new ProgramFile(name, source, herd.question(), List.of()), herd);
      }
      Target on = target;
      if (on == null) {
        throw new BadInputException(name + ": say what to run it on, with --on");
      }
      Program program = Parser.parse(source);
      ProgramFile file = ProgramFile.of(name, program, on, terminal);
      return result(file, on.toString(), () -> answer(program, on));
    } catch (BadProgramException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    }
  }

  private LitmusResult answer(ProgramFile file, HerdFile herd) {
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
            options.deadline()));
  }

  private Answer answer(Program program, Target on) {
    Unrolling unrolling = options.unrolling();
    Deadline deadline = options.deadline();
    if (!on.isEngine()) {
      return on.model()
          .map(model -> OnHardware.answer(program, model, unrolling, deadline))
          .orElseGet(() -> OnAtomic.answer(program, unrolling, deadline));
    }
    if (engines == null) {
      engines = new Engines(Map.of());
    }
    OnEngine engine = new OnEngine(
        engines, EngineName.valueOf(on.name()), program, reference != null, unrolling, deadline);
    return schedule == null
        ? engine.explore(preemptions == null ? OptionalInt.empty() : OptionalInt.of(preemptions))
        : engine.replay(schedule);
  }

  private LitmusResult result(ProgramFile file, String on, Supplier<Answer> search) {
    Answer answer;
    try {
      answer = search.get();
    } catch (UnsupportedProgramException e) {
      answer = Answer.without(Outcome.UNSUPPORTED, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError full) {
      answer = Answer.without(Outcome.UNDECIDED, "The heap ran out.");
    }
    if (target == Target.ATOMIC || reference != null) {
      answer = answer.alsoAsked(reference == null ? Question.RACE : Question.REFINES);
    }
    return new LitmusResult(file, on, answer);
  }
}
