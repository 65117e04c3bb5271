package dev.opaline.checker.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A page stays small, and owns up to all that it leaves out. */
class LongHistoryTest {
  private static final int SMALL = 150_000;

  @ParameterizedTest
  @CsvSource({"100000, 8, 1", "1, 1, 1000000", "5000, 5000, 1"})
  void culpritsFarApartAreBothDrawn(int transactions, int threads, int writes) {
    Trace trace = trace(transactions, threads, writes);
    Event first = trace.events().get(1);
    Event last = trace.events().get(trace.length() - 3);

    Document page = Reports.page(trace, blaming(List.of(edge(first, last))));

    assertThat(page.html()).hasSizeLessThan(SMALL);
    assertThat(page.select("figure")).hasSize(2).allSatisfy(figure -> {
      assertThat(figure.select(".blamed")).hasSize(2);
      assertThat(figure.select(".edge")).hasSize(1);
      assertThat(figure.select(".event").size() + elided(figure)).isEqualTo(trace.length());
    });
  }

  @Test
  void aLongCycleIsDrawnInPartAndTheRestCounted() {
    Trace trace = trace(5000, 5000, 1);
    List<Edge> cycle = IntStream.range(0, 1000)
        .mapToObj(i -> edge(trace.events().get(20 * i), trace.events().get(20 * i + 9)))
        .toList();

    Document page = Reports.page(trace, blaming(cycle));

    assertThat(page.html()).hasSizeLessThan(SMALL);
    assertThat(page.select("figcaption").text()).contains("976 edges");
  }

  @Test
  void aLongOrderShowsBothEnds() {
    Trace trace = trace(1000, 8, 1);
    Finding holds =
        new Finding(Condition.OPACITY, Outcome.HOLDS, "", Evidence.ofOrder(trace.transactions()));

    Document page = Jsoup.parse(Section.ofHistory("history", trace, List.of(holds), "").body);

    assertThat(page.select(".order b").eachText())
        .startsWith("T0")
        .endsWith("T999")
        .hasSize(60);
    assertThat(page.select(".order .elided").text()).contains("940 more");
  }

  @Test
  void edgesThatShareTheirEventsAreKeptApart() {
    Trace trace = trace(1, 1, 1);
    Event write = trace.events().get(1);

    Document page = Reports.page(trace, blaming(List.of(edge(write, write), edge(write, write))));

    assertThat(page.select(".blamed")).hasSize(1);
    assertThat(page.select(".line").eachAttr("d")).hasSize(2).doesNotHaveDuplicates();
  }

  @Test
  void anAbandonedTransactionDoesNotCoverItsThreadsNext() {
    TraceBuilder builder = new TraceBuilder();
    builder.abandon(builder.begin("T1", "p"));
    builder.begin("T2", "p");

    Document page = Reports.page(builder.build(Trace.Detail.OUTCOMES), Evidence.NONE);

    assertThat(page.select(".threads div").eachText()).containsExactly("p", "p");
  }

  private static int elided(Element figure) {
    return figure.select(".gap").eachText().stream()
        .mapToInt(label -> Integer.parseInt(label.replaceAll("\\D", "")))
        .sum();
  }

  private static Edge edge(Event from, Event to) {
    return new Edge(from, to, "before", "One comes before the other.");
  }

  private static Evidence blaming(List<Edge> edges) {
    List<Txn> culprits =
        edges.stream().map(edge -> edge.from().txn()).distinct().toList();
    return new Evidence(null, culprits, List.of(), edges);
  }

  private static Trace trace(int transactions, int threads, int writes) {
    TraceBuilder builder = new TraceBuilder();
    Variable x = builder.register("x", 0, Long::toString);
    for (int i = 0; i < transactions; i++) {
      Txn txn = builder.begin("T" + i, "p" + i % threads);
      for (int value = 0; value < writes; value++) {
        builder.write(txn, x, value);
      }
      builder.requestCommit(txn);
      builder.commit(txn);
    }
    return builder.build(Trace.Detail.FULL);
  }
}
