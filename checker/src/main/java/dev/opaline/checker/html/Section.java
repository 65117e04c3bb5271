package dev.opaline.checker.html;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.List;
import java.util.Optional;

/** One history's part of a {@link Page}. It is rendered at once, so the history can be let go. */
public final class Section {
  private static final int MOST_WARNINGS = 10;

  final String heading;
  final Optional<Outcome> worst;
  final String body;

  private Section(String heading, Optional<Outcome> worst, Markup body) {
    this.heading = Words.clip(heading, Words.SENTENCE);
    this.worst = worst;
    this.body = body.toString();
  }

  public static Section ofHistory(
      String heading, Trace trace, List<Finding> findings, String text) {
    findings.forEach(finding -> requireOwn(finding, trace));
    Markup out = new Markup().leaf("p", size(trace), "class", "size");
    writeWarnings(out, trace.warnings());
    Verdicts.write(out, trace, findings);
    writeText(out, text);
    Optional<Outcome> worst = Verdicts.WORST_FIRST.stream()
        .filter(outcome -> findings.stream().anyMatch(finding -> finding.outcome() == outcome))
        .findFirst();
    return new Section(heading, worst, out);
  }

  public static Section ofText(String heading, String text) {
    Markup out = new Markup();
    writeText(out, text);
    return new Section(heading, Optional.empty(), out);
  }

  private static void requireOwn(Finding finding, Trace trace) {
    List<Txn> own = trace.transactions();
    for (Txn txn : finding.evidence().transactions()) {
      if (txn.index() >= own.size() || own.get(txn.index()) != txn) {
        throw new IllegalArgumentException(
            "The verdict on " + finding.condition() + " is about another history.");
      }
    }
  }

  private static String size(Trace trace) {
    long transactions =
        trace.transactions().stream().filter(txn -> !txn.isPlain()).count();
    long threads = trace.transactions().stream().map(Txn::thread).distinct().count();
    return String.join(
        " · ",
        Words.count(transactions, "transaction"),
        Words.count(threads, "thread"),
        Words.count(trace.length(), "event"));
  }

  private static void writeWarnings(Markup out, List<String> warnings) {
    for (String warning : warnings.subList(0, Math.min(warnings.size(), MOST_WARNINGS))) {
      out.leaf("p", "Warning: " + Words.clip(warning, Words.SENTENCE), "class", "warning");
    }
    if (warnings.size() > MOST_WARNINGS) {
      out.leaf(
          "p", Words.count(warnings.size() - MOST_WARNINGS, "more warning"), "class", "elided");
    }
  }

  private static void writeText(Markup out, String text) {
    if (!text.isEmpty()) {
      out.leaf("pre", text.replace("\r\n", "\n"));
    }
  }
}
