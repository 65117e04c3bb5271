package dev.opaline.checker.html;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.HtmlReport;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Trace;
import java.util.Arrays;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Makes pages for tests. */
final class Reports {
  static final String WRITE_SKEW = "B1@p B2@q R1(x,0) R2(y,0) W1(y,1) W2(x,2) C1 OK1 C2 OK2";
  static final String HOSTILE = "</style>\"'><script>alert(1)</script><img src=x onerror=y>&amp;";

  private Reports() {}

  static List<Verdict> check(History history, Condition... conditions) {
    return Arrays.stream(conditions)
        .map(each -> Checker.create().check(history, each))
        .toList();
  }

  static Document page(History history, Condition... conditions) {
    return parse(HtmlReport.titled("Test")
        .add("history", history, check(history, conditions))
        .html());
  }

  /** Shows a violation that is made up, to spare a check or to get evidence of a rare shape. */
  static Document page(Trace trace, Evidence evidence) {
    Finding finding = new Finding(Condition.OPACITY, Verdict.Outcome.VIOLATED, "Bad.", evidence);
    return parse(
        Page.render("Test", List.of(Section.ofHistory("history", trace, List.of(finding), ""))));
  }

  /** Keeps the page's own spacing, so that its size can be measured. */
  private static Document parse(String html) {
    return Jsoup.parse(html).outputSettings(new Document.OutputSettings().prettyPrint(false));
  }

  /** A stale read, in which every thread and variable has this name. */
  static History staleRead(String name) {
    return History.builder()
        .begin(1, name)
        .write(1, name, 1)
        .requestCommit(1)
        .commit(1)
        .begin(2, name)
        .read(2, name, 0)
        .build();
  }
}
