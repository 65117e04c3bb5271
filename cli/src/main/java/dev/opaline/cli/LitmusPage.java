package dev.opaline.cli;

import static dev.opaline.litmus.hardware.Drawing.escape;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.opaline.litmus.Answer;
import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import dev.opaline.litmus.log.Log.Line;
import dev.opaline.litmus.log.Log.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;

/**
 * The page of {@code litmus --html}. It leads with the question, the answer and the program's own
 * steps, and folds the rest away. It runs no script and loads nothing.
 */
final class LitmusPage {
  private static final String PAGE = """
      <!doctype html>
      <html lang="en"><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>opaline litmus</title>
      <style>
      %s</style>
      <h1>opaline litmus</h1>
      %s%s""";

  private final StringBuilder contents = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private int sections;

  void add(LitmusResult result) {
    Answer answer = result.answer();
    begin(result.file().name(), result.headline());
    String question = result.file().question();
    body.append("<p class=\"question\">On ").append(escape(result.target())).append(": ");
    leaf("code", question.isEmpty() ? "how can it end?" : question);
    body.append("</p>\n<div class=\"answer ").append(toneOf(result)).append("\">");
    leaf("strong", result.verdict());
    leaf("p", answer.coverage());
    body.append("</div>\n");
    result.file().warnings().forEach(each -> leaf("p class=\"warning\"", "Warning: " + each));
    if (!answer.states().isEmpty()) {
      leaf("h3", "Final states");
      leaf("pre", String.join("\n", answer.states()));
    }
    answer.finding().ifPresent(this::addFinding);
    answer.witness().ifPresent(run -> {
      leaf("h3", run.drawing().isPresent() ? "The execution" : "The run");
      addRun(run);
    });
    fold("The program", () -> leaf("pre", result.file().source()));
    body.append("</section>\n");
  }

  void addFailure(String file, String reason) {
    begin(file, file + ": not run");
    leaf("p", "Not run: " + reason);
    body.append("</section>\n");
  }

  String html() {
    try (InputStream style = requireNonNull(LitmusPage.class.getResourceAsStream("litmus.css"))) {
      String links = sections > 1 ? "<nav><ul>" + contents + "</ul></nav>\n" : "";
      return PAGE.formatted(new String(style.readAllBytes(), UTF_8), links, body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void begin(String file, String headline) {
    sections++;
    contents.append("<li><a href=\"#file-" + sections + "\">" + escape(headline) + "</a></li>\n");
    body.append("<section id=\"file-").append(sections).append("\">");
    leaf("h2", file);
  }

  /** Nothing is green: only the user knows whether the outcome is a wanted one. */
  private static String toneOf(LitmusResult result) {
    if (result.status() == ExitStatus.VIOLATION || result.answer().finding().isPresent()) {
      return "wrong";
    }
    return result.answer().complete() ? "settled" : "open";
  }

  private void addFinding(Finding finding) {
    leaf("h3", "The " + finding.kind());
    leaf("p", finding.text());
    addRun(finding.example());
  }

  private void addRun(Example run) {
    if (run.drawing().isPresent()) {
      body.append("<figure>").append(run.drawing().get().get()).append("</figure>\n");
      fold("In words", () -> leaf("pre", String.join("\n", run.lines())));
      return;
    }
    List<Line> own =
        run.steps().stream().filter(line -> line.scope() != Scope.ENGINE).toList();
    addSteps(own);
    if (own.size() < run.steps().size()) {
      fold("With the engine's inner steps", () -> addSteps(run.steps()));
    }
    run.schedule()
        .ifPresent(turns -> fold("To run it again", () -> leaf("pre", "--replay " + turns)));
    run.history()
        .ifPresent(text -> fold("Its history, for opaline check", () -> leaf("pre", text)));
  }

  private void addSteps(List<Line> steps) {
    List<String> threads = steps.stream().map(Line::thread).distinct().toList();
    boolean[] inTransaction = new boolean[threads.size()];
    body.append("<figure><table><tr>");
    threads.forEach(thread -> leaf("th", thread));
    for (Line step : steps) {
      body.append("</tr>\n<tr>");
      for (int column = 0; column < threads.size(); column++) {
        if (threads.get(column).equals(step.thread())) {
          inTransaction[column] = step.scope() == Scope.TRANSACTION
              || (inTransaction[column] && step.scope() == Scope.ENGINE);
          String scope = step.scope().name().toLowerCase(Locale.ROOT);
          leaf("td class=\"" + scope + (inTransaction[column] ? " within\"" : "\""), step.words());
        } else {
          body.append(inTransaction[column] ? "<td class=\"within\"></td>" : "<td></td>");
        }
      }
    }
    body.append("</tr></table><figcaption>Time goes down. Transactions are shaded.")
        .append("</figcaption></figure>\n");
  }

  private void fold(String summary, Runnable content) {
    body.append("<details>");
    leaf("summary", summary);
    content.run();
    body.append("</details>\n");
  }

  /** The tag may have attributes. The text stays text. */
  private void leaf(String tag, String text) {
    body.append('<').append(tag).append('>').append(escape(text));
    body.append("</").append(tag.split(" ", 2)[0]).append('>');
  }
}
