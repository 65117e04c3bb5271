package dev.opaline.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.opaline.workloads.Workload;
import dev.opaline.workloads.bank.Bank;
import dev.opaline.workloads.routing.Board;
import dev.opaline.workloads.routing.Layout;
import dev.opaline.workloads.soak.Soak;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A workload, and how to report what it produces.
 *
 * @param <P> what the workload produces
 */
sealed interface Scenario<P> {
  String name();

  Workload<P> workload();

  /** What a run made, in a few words. */
  String describe(P product);

  /** What a run that passes the workload's own verification has shown. */
  String promise();

  void writeFields(P product, JsonGenerator json) throws IOException;

  /** Transfers and audits. */
  record OfBank(Workload<Bank.Audits> workload) implements Scenario<Bank.Audits> {
    @Override
    public String name() {
      return WorkloadName.BANK.toString();
    }

    @Override
    public String describe(Bank.Audits audits) {
      return Words.number(audits.closingTotal()) + " in the bank after "
          + Words.count(audits.count(), "audit");
    }

    @Override
    public String promise() {
      return "money is conserved";
    }

    @Override
    public void writeFields(Bank.Audits audits, JsonGenerator json) throws IOException {
      json.writeNumberField("audits", audits.count());
    }
  }

  /** Laying the routes of a board. */
  record OfRouting(Workload<Layout> workload) implements Scenario<Layout> {
    /** Always the same board, so that runs can be compared. */
    static Board defaultBoard() {
      return Board.generate(1);
    }

    @Override
    public String name() {
      return WorkloadName.ROUTING.toString();
    }

    @Override
    public String describe(Layout layout) {
      return Words.number(layout.tracks().size()) + " of "
          + Words.count(layout.board().routes().size(), "route") + " laid"
          + unlaid(layout.unroutable().size(), "cut off by pads")
          + unlaid(layout.untried(), "not tried in the time given");
    }

    private static String unlaid(int routes, String reason) {
      return routes == 0 ? "" : ", " + Words.number(routes) + " " + reason;
    }

    @Override
    public String promise() {
      return "every path joins its ends and avoids other pads; the cells' counts match";
    }

    @Override
    public void writeFields(Layout layout, JsonGenerator json) throws IOException {
      json.writeNumberField("routes", layout.board().routes().size());
      json.writeNumberField("routed", layout.tracks().size());
      json.writeNumberField("unroutable", layout.unroutable().size());
    }
  }

  /** Everything at once. */
  record OfSoak(Soak workload) implements Scenario<Map<Soak.Event, Long>> {
    @Override
    public String name() {
      return "soak";
    }

    @Override
    public String describe(Map<Soak.Event, Long> counts) {
      return counts.entrySet().stream()
          .map(count -> Words.number(count.getValue()) + " " + count.getKey())
          .collect(Collectors.joining(", "));
    }

    @Override
    public String promise() {
      return "every audit held, nothing was lost or doubled, and no thread was stuck";
    }

    @Override
    public void writeFields(Map<Soak.Event, Long> counts, JsonGenerator json) throws IOException {
      json.writeObjectFieldStart("events");
      for (Map.Entry<Soak.Event, Long> count : counts.entrySet()) {
        json.writeNumberField(count.getKey().toString(), count.getValue());
      }
      json.writeEndObject();
    }
  }
}
