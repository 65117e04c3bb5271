package dev.opaline.checker.html;

import static dev.opaline.checker.Condition.OPACITY;
import static dev.opaline.checker.Condition.RACE_FREEDOM;
import static dev.opaline.checker.Condition.SERIALIZABILITY;
import static dev.opaline.checker.Condition.STRICT_SERIALIZABILITY;
import static dev.opaline.checker.html.Reports.HOSTILE;
import static dev.opaline.checker.html.Reports.WRITE_SKEW;
import static dev.opaline.checker.html.Reports.check;
import static dev.opaline.checker.html.Reports.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.checker.Call;
import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.HtmlReport;
import dev.opaline.checker.Specification;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.event.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the page holds, as a parser sees it. */
class HtmlReportTest {
  @Test
  void aViolationHasItsSentencesMarksAndArrows() {
    Document page = page(History.parse(WRITE_SKEW), SERIALIZABILITY);

    assertThat(page.select("h3").text()).isEqualTo("violated serializability");
    assertThat(page.select(".anomaly").text()).isEqualTo("Write skew.");
    assertThat(page.select(".threads div").eachText()).containsExactly("p", "q");
    assertThat(page.select(".blamed .lower").eachText())
        .containsExactly("x=0", "y=0", "y=1", "x=2");
    assertThat(page.select(".edge .label").eachText())
        .containsExactly("overwritten by", "overwritten by");
    assertThat(page.select(".chip[tabindex=0] > .tip")).hasSize(10);
    assertThat(page.select(".gap, details")).isEmpty();
  }

  @Test
  void statusesAreGivenInWords() {
    Document page = page(History.parse("B1 C1 OK1 B2 A2 B3 C3 B4"));

    assertThat(page.select(".title .lower").eachText())
        .containsExactly("committed", "aborted", "commit-pending", "live");
  }

  @Test
  void aConditionThatHoldsShowsItsOrderAndTheHistory() {
    Document page = page(History.parse("B1 B2 W1(x,1) C1 OK1 R2(x,0) C2 OK2"), OPACITY);

    assertThat(page.select(".order b").eachText()).containsExactly("T2", "T1");
    assertThat(page.select(".event")).hasSize(8);
    assertThat(page.select(".blamed")).isEmpty();
  }

  @Test
  void violationsComeFirstAndShareACardIfTheirEvidenceIsTheSame() {
    History history = History.parse("B1 W1(x,1) C1 OK1 B2 R2(x,0) C2 OK2");

    Document page = page(history, SERIALIZABILITY, STRICT_SERIALIZABILITY, OPACITY);

    assertThat(page.select("h3").eachText())
        .containsExactly("violated strict-serializability, opacity", "holds serializability");
  }

  @Test
  void plainAccessesAndFencesAreDrawn() {
    Document page =
        page(History.parse("B1@q FB@p W1(x,1) C1 OK1 FE@p w@p(x,2) FB@q"), RACE_FREEDOM);

    assertThat(page.select(".chip.plain .upper").eachText()).containsExactly("plain write");
    assertThat(page.select(".box.fence")).hasSize(2);
    assertThat(page.select(".box.fence.cut-right")).hasSize(1);
  }

  @Test
  void evidenceAboutListsMarksTheCallsThatItStandsFor() {
    History history = History.builder()
        .object("log", Specification.list())
        .begin(1, "p")
        .call(1, "log", new Call("append", 7, null))
        .requestCommit(1)
        .commit(1)
        .begin(2, "q")
        .call(2, "log", new Call("read", null, List.of()))
        .requestCommit(2)
        .commit(2)
        .build();

    Document page = page(history, STRICT_SERIALIZABILITY);

    assertThat(page.select(".blamed.access .lower").eachText())
        .containsExactly("append(7)", "read() = []");
  }

  @Test
  void severalSectionsGetContentsWithTheirWorstOutcomes() {
    History skew = History.parse(WRITE_SKEW);
    Verdict undecided = new Finding(OPACITY, Verdict.Outcome.UNDECIDED, "Time ran out.");

    Document page = Jsoup.parse(HtmlReport.titled("All")
        .add("skew", skew, check(skew, SERIALIZABILITY), "p\r\n  q")
        .add("slow", skew, List.of(undecided))
        .addText("broken", "line 3: T1 begins twice")
        .html());

    assertThat(page.select("nav .badge").eachText())
        .containsExactly("violated", "undecided", "no verdict");
    assertThat(page.select("nav a").eachAttr("href"))
        .allSatisfy(link -> assertThat(page.select(link)).hasSize(1));
    assertThat(page.select("pre").eachText()).containsExactly("p\n  q", "line 3: T1 begins twice");
  }

  @Test
  void namesStayText() {
    History history = Reports.staleRead(HOSTILE);

    Document page = Jsoup.parse(HtmlReport.titled("</title>" + HOSTILE)
        .add(HOSTILE, history, check(history, OPACITY, SERIALIZABILITY), "</pre>" + HOSTILE)
        .addText(HOSTILE, HOSTILE)
        .html());

    assertThat(page.select("script, img, [onerror], [src], link")).isEmpty();
    assertThat(page.title()).isEqualTo("</title>" + HOSTILE);
    assertThat(page.select("h2, nav a").eachText()).containsOnly(HOSTILE);
    assertThat(page.select(".threads div").attr("title")).isEqualTo("Thread " + HOSTILE);
    assertThat(page.select(".tip b").eachText()).contains("T2 read 0 from " + HOSTILE + ".");
    assertThat(page.select("meta[http-equiv=Content-Security-Policy]").attr("content"))
        .startsWith("default-src 'none';");
  }

  @Test
  void hiddenAndUnencodableCharactersAreSpelledOut(@TempDir Path folder) throws IOException {
    History history = Reports.staleRead("é\0" + (char) 0x202E + (char) 0xD800);
    Path file = folder.resolve("report.html");

    HtmlReport.titled("Test").add("history", history, check(history, OPACITY)).write(file);

    assertThat(Jsoup.parse(file).select(".threads div").text()).isEqualTo("é\\u0000\\u202E\\uD800");
  }

  @Test
  void hugeNamesAreShortened() {
    assertThat(page(Reports.staleRead("n".repeat(1_000_000)), OPACITY).html())
        .hasSizeLessThan(40_000);
  }

  @Test
  void aVerdictOnAnotherHistoryIsRefused() {
    List<Verdict> verdicts = check(History.parse(WRITE_SKEW), OPACITY);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> HtmlReport.titled("Test").add("other", History.parse("B1"), verdicts))
        .withMessageContaining("another history");
  }

  @Test
  void everySharedHistoryIsDrawnUnderEveryCondition() throws IOException {
    Path table = Path.of(System.getProperty("opaline.shared", "shared"), "histories", "small.tsv");
    assumeTrue(Files.exists(table), "The shared histories are absent");
    for (String row : Files.readAllLines(table).stream().skip(1).toList()) {
      History history = History.parse(row.split("\t")[1]);

      Document page =
          page(history, Checker.create().conditionsFor(history).toArray(Condition[]::new));

      assertThat(page.select("figure")).as(row).isNotEmpty();
    }
  }
}
