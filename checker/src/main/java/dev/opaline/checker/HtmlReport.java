package dev.opaline.checker;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.html.Page;
import dev.opaline.checker.html.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One self-contained web page that shows histories, their verdicts and the evidence.
 *
 * <pre>{@code
 * Verdict verdict = Checker.create().check(history, Condition.OPACITY);
 * HtmlReport.titled("Nightly run").add("bank.hist", history, List.of(verdict)).write(file);
 * }</pre>
 *
 * <p>The page runs no script and loads nothing, and all that it is given appears as text. Of a long
 * history it draws only a window around each fault, so its size does not grow with the history's. A
 * report keeps no reference to a history, and is not safe for use by several threads at once.
 */
public final class HtmlReport {
  private final String title;
  private final List<Section> sections = new ArrayList<>();

  private HtmlReport(String title) {
    this.title = title;
  }

  /** Starts an empty page. */
  public static HtmlReport titled(String title) {
    return new HtmlReport(requireNonNull(title, "title"));
  }

  /**
   * Adds a history and its verdicts, of which there may be none.
   *
   * @throws IllegalArgumentException if the evidence of a verdict is from another history
   */
  public HtmlReport add(String heading, History history, List<? extends Verdict> verdicts) {
    return add(heading, history, verdicts, "");
  }

  /**
   * Adds a history and its verdicts, followed by preformatted text such as a schedule.
   *
   * @throws IllegalArgumentException if the evidence of a verdict is from another history
   */
  public HtmlReport add(
      String heading, History history, List<? extends Verdict> verdicts, String text) {
    List<Finding> findings = verdicts.stream().map(Finding.class::cast).toList();
    sections.add(Section.ofHistory(heading, TracedHistory.traceOf(history), findings, text));
    return this;
  }

  /** Adds preformatted text with no history, such as why a file could not be read. */
  public HtmlReport addText(String heading, String text) {
    sections.add(Section.ofText(heading, text));
    return this;
  }

  /** Returns the page as it stands. */
  public String html() {
    return Page.render(title, sections);
  }

  /** Writes the page in UTF-8, replacing the file if there is one. */
  public void write(Path file) throws IOException {
    Files.writeString(file, html());
  }
}
