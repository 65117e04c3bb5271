package dev.opaline.cli;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.HtmlReport;
import dev.opaline.checker.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code opaline check}. */
@Command(name = "check", description = "Check history files.")
final class CheckCommand implements Callable<Integer> {
  /** Names and not paths, so that the output gives each as it was typed. */
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A .hist file, a recording, or a Jepsen history; gzipped or not.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--condition",
      paramLabel = "NAME",
      description = {
        "May be repeated. One of serializability, session-serializability, strict-serializability,"
            + " snapshot-isolation, final-state-opacity, opacity, last-use-opacity, tms1, wrc, tms2 (or prag), vwc,"
            + " race-freedom, strong-opacity, or all for each that applies.",
        "Default: opacity, or for a Jepsen history the strongest that applies."
      })
  List<ConditionChoice> choices = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "Seconds for reading each file, and for each condition on it. Default: 60.")
  Duration timeout = Duration.ofSeconds(60);

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "Megabytes for each search. Default: a third of the heap.")
  @Nullable
  Integer megabytes;

  @Option(names = "--json", description = "Print one JSON object for each verdict instead of text.")
  boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also draw the verdicts on one page.")
  @Nullable
  Path html;

  private final HtmlReport page = HtmlReport.titled("opaline check");
  private final Terminal terminal;
  private ExitStatus status = ExitStatus.SUCCESS;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    Checker checker = checker();
    OutputFiles.reservePage(html, files);
    List<ConditionChoice> asked = choices.isEmpty() ? List.of(ConditionChoice.DEFAULT) : choices;
    for (String file : files) {
      Set<String> unanswered = new LinkedHashSet<>();
      asked.forEach(choice -> unanswered.add(choice.name()));
      try {
        check(checker, file, asked, unanswered);
      } catch (OutOfMemoryError full) {
        // The history went with the call's frame, so there is room again.
        giveUp(
            file,
            unanswered,
            "The history does not fit in the heap, whose limit is %s MB. Give the JVM more, as with JAVA_OPTS=-Xmx8g."
                .formatted(Runtime.getRuntime().maxMemory() >> 20));
      } catch (TimeoutException late) {
        giveUp(
            file,
            unanswered,
            late.getMessage() + " The file was still being read; raise --timeout.");
      } catch (BadInputException | RuntimeException | StackOverflowError failure) {
        status = status.worse(new Failures(terminal).report(failure));
        page.addText(file, "Not checked: " + failure.getMessage());
      }
    }
    OutputFiles.writePage(html, page::html);
    return status.code();
  }

  private Checker checker() throws BadInputException {
    Checker checker = Checker.create().withTimeLimit(timeout);
    if (megabytes == null) {
      return checker;
    }
    if (megabytes < 1) {
      throw new BadInputException("--memory must be at least 1, not " + megabytes);
    }
    return checker.withMemoryLimit((long) megabytes << 20);
  }

  private void check(
      Checker checker, String file, List<ConditionChoice> asked, Set<String> unanswered)
      throws BadInputException, TimeoutException {
    History history = HistoryFiles.read(Converters.inputFile(file), timeout, terminal);
    List<Condition> conditions = asked.stream()
        .flatMap(choice -> choice.meaning().apply(history).stream())
        .distinct()
        .toList();
    unanswered.clear();
    conditions.forEach(condition -> unanswered.add(condition.toString()));
    List<Verdict> verdicts = new ArrayList<>();
    for (Condition condition : conditions) {
      Optional<String> obstacle = checker.obstacle(history, condition);
      if (obstacle.isPresent()) {
        terminal.complain(file + ": " + obstacle.get());
        status = status.worse(ExitStatus.BAD_INPUT);
      } else {
        Verdict verdict = checker.check(history, condition);
        verdicts.add(verdict);
        report(Answer.of(file, verdict));
      }
      unanswered.remove(condition.toString());
    }
    if (html != null) {
      page.add(file, history, verdicts);
    }
  }

  private void giveUp(String file, Set<String> conditions, String reason) {
    conditions.forEach(condition -> report(Answer.undecided(file, condition, reason)));
    page.addText(file, "Undecided. " + reason);
  }

  private void report(Answer answer) {
    status = status.worse(ExitStatus.of(answer.outcome()));
    if (json) {
      terminal.print(answer.toJson());
    } else {
      answer.toText().forEach(terminal::print);
    }
  }
}
