package dev.opaline.checker.html;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Shows a history's verdicts, the worst first. Those with the same evidence share a card. */
final class Verdicts {
  static final List<Outcome> WORST_FIRST =
      List.of(Outcome.VIOLATED, Outcome.UNDECIDED, Outcome.HOLDS);

  private static final int MOST_SENTENCES = 30;
  private static final int MOST_IN_ORDER = 60;

  /** What a card shows apart from its conditions. */
  private record Card(Outcome outcome, String explanation, List<Txn> named, List<Integer> times) {
    static Card of(Finding finding) {
      Evidence evidence = finding.evidence();
      List<Integer> times = evidence.events().stream().map(Event::time).toList();
      return new Card(finding.outcome(), finding.explanation(), evidence.transactions(), times);
    }
  }

  private Verdicts() {}

  static void write(Markup out, Trace trace, List<Finding> findings) {
    Map<Card, List<Finding>> cards = new LinkedHashMap<>();
    findings.stream()
        .sorted(Comparator.comparingInt(finding -> WORST_FIRST.indexOf(finding.outcome())))
        .forEach(finding ->
            cards.computeIfAbsent(Card.of(finding), first -> new ArrayList<>()).add(finding));
    cards.values().forEach(alike -> writeCard(out, trace, alike));
    if (findings.stream().noneMatch(Verdicts::hasFault)) {
      out.open("article");
      Timeline.ofStart(out, trace);
      out.close("article");
    }
  }

  private static boolean hasFault(Finding finding) {
    Evidence evidence = finding.evidence();
    return finding.outcome() == Outcome.VIOLATED
        && evidence.transactions().size()
                + evidence.events().size()
                + evidence.edges().size()
            > 0;
  }

  private static void writeCard(Markup out, Trace trace, List<Finding> alike) {
    Finding finding = alike.get(0);
    String outcome = finding.outcome().toString();
    List<String> conditions =
        alike.stream().map(each -> each.condition().toString()).distinct().toList();
    out.open("article", "class", "verdict " + outcome)
        .open("h3")
        .leaf("span", outcome, "class", "badge " + outcome)
        .text(" " + String.join(", ", conditions))
        .close("h3");
    writeExplanation(out, finding);
    if (hasFault(finding)) {
      Timeline.ofFault(out, trace, finding.evidence());
    } else if (finding.outcome() == Outcome.HOLDS) {
      writeOrder(out, finding.evidence().transactions());
    }
    out.close("article");
  }

  private static void writeExplanation(Markup out, Finding finding) {
    String anomaly = finding.anomaly().orElse("") + ".";
    abridge(
        finding.explanation().lines().toList(),
        MOST_SENTENCES,
        sentence -> out.leaf(
            "p",
            Words.clip(sentence, Words.SENTENCE),
            "class",
            sentence.equalsIgnoreCase(anomaly) ? "anomaly" : "sentence"),
        more -> out.leaf("p", more, "class", "elided"));
  }

  private static void writeOrder(Markup out, List<Txn> order) {
    if (order.isEmpty()) {
      return;
    }
    out.open("ol", "class", "order", "aria-label", "Serial order");
    abridge(
        order,
        MOST_IN_ORDER,
        txn -> writeStep(out, txn),
        more -> out.leaf("li", more, "class", "elided"));
    out.close("ol");
  }

  private static void writeStep(Markup out, Txn txn) {
    // Plain accesses have no names of their own, so what they did tells them apart.
    Chip chip = Chip.of(txn.events().get(0));
    String thread = Words.clip(txn.thread(), Words.NAME);
    out.open("li")
        .open("span", "class", "pill " + Words.status(txn))
        .leaf("b", txn.isPlain() ? thread : chip.upper())
        .text(" " + (txn.isPlain() ? chip.upper() + " " : "") + chip.lower())
        .close("span")
        .close("li");
  }

  /** Shows both ends of a long list, and a count of what lies between. */
  private static <T> void abridge(List<T> all, int most, Consumer<T> show, Consumer<String> gap) {
    if (all.size() <= most) {
      all.forEach(show);
      return;
    }
    int tail = most / 6;
    all.subList(0, most - tail).forEach(show);
    gap.accept("… " + Words.number(all.size() - most) + " more …");
    all.subList(all.size() - tail, all.size()).forEach(show);
  }
}
