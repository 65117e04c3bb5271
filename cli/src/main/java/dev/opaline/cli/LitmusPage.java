package dev.opaline.cli;

import dev.opaline.checker.HtmlReport;
import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import dev.opaline.litmus.HardwarePage;
import java.util.Optional;
import java.util.function.Supplier;

/** The page of {@code litmus --html}: graphs for the hardware models, and otherwise timelines. */
final class LitmusPage {
  private final boolean hardware;
  private final HardwarePage graphs = new HardwarePage();
  private final HtmlReport timelines = HtmlReport.titled("opaline litmus");

  LitmusPage(boolean hardware) {
    this.hardware = hardware;
  }

  void add(LitmusResult result) {
    String text = String.join("\n", result.details());
    Optional<Example> drawn =
        result.answer().finding().map(Finding::example).or(result.answer()::witness);
    if (hardware) {
      graphs.add(result.headline(), drawn.flatMap(Example::drawing).map(Supplier::get), text);
      return;
    }
    drawn
        .flatMap(Example::history)
        .ifPresentOrElse(
            history ->
                timelines.add(result.headline(), history, drawn.orElseThrow().verdicts(), text),
            () -> timelines.addText(result.headline(), text));
  }

  void addText(String heading, String text) {
    graphs.add(heading, Optional.empty(), text);
    timelines.addText(heading, text);
  }

  String html() {
    return hardware ? graphs.html() : timelines.html();
  }
}
