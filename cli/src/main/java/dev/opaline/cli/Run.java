package dev.opaline.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.opaline.HotSpot;
import dev.opaline.Statistics;
import dev.opaline.checker.Verdict;
import dev.opaline.workloads.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A finished run of a workload. Commits and aborts are the workload's own counts, so they mean the
 * same with and without a recorder.
 *
 * @param <P> what the workload produces
 * @param checked the number of attempts that the checker saw
 * @param verdict the checker's answer, unless checking was off
 * @param elapsed the time until the verdict
 * @param lostRecording why the recording could not be written whole, if it could not
 */
record Run<P>(
    Trial trial,
    Scenario<P> scenario,
    Result<P> result,
    Statistics statistics,
    long checked,
    Optional<Verdict> verdict,
    Duration elapsed,
    Optional<BadInputException> lostRecording) {
  private static final int HOT_SPOTS_SHOWN = 3;

  ExitStatus status() {
    return verdict
        .map(ExitStatus::of)
        .orElse(ExitStatus.SUCCESS)
        .worse(result.verified() ? ExitStatus.SUCCESS : ExitStatus.VIOLATION);
  }

  String outcome() {
    return verdict.map(answer -> answer.outcome().toString()).orElse("unchecked");
  }

  long commitsPerSecond() {
    return Math.round(result.effort().commitsPerSecond());
  }

  List<String> toText() {
    List<String> lines = new ArrayList<>();
    lines.add("%s on %s, %s, %s"
        .formatted(
            scenario.name(),
            trial.engine(),
            Words.count(trial.threads(), "thread"),
            Words.seconds(elapsed)));
    lines.add("  result    " + scenario.describe(result.product()));
    lines.add("  commits   %s (%s a second)"
        .formatted(Words.number(result.effort().commits()), Words.number(commitsPerSecond())));
    lines.add("  aborts    " + Words.number(result.effort().aborts()));
    if (statistics.changes() > 0) {
      lines.add(
          "  changes   " + Words.number(statistics.changes()) + " between in place and optimistic");
    }
    hotSpots().forEach(spot -> lines.add("  hot spot  " + spot));
    if (result.verified()) {
      lines.add("  verified  " + scenario.promise());
    }
    result.faults().forEach(fault -> lines.add("  WRONG     " + fault));
    lines.add("  checked   " + Words.count(checked, "attempt"));
    lines.add(
        "  verdict   " + verdict.map(answer -> answer.condition() + " ").orElse("") + outcome());
    verdict
        .filter(answer -> answer.outcome() != Verdict.Outcome.HOLDS)
        .ifPresent(answer ->
            answer.explanation().lines().forEach(line -> lines.add("            " + line)));
    return lines;
  }

  String toJson() {
    return JsonLine.of(json -> {
      json.writeStringField("workload", scenario.name());
      json.writeStringField("engine", trial.engine());
      json.writeNumberField("threads", trial.threads());
      json.writeNumberField("commits", result.effort().commits());
      json.writeNumberField("aborts", result.effort().aborts());
      json.writeNumberField("checked", checked);
      json.writeNumberField("seconds", Math.ceil(elapsed.toNanos() / 1e6) / 1e3);
      json.writeNumberField("throughput", commitsPerSecond());
      json.writeNumberField("changes", statistics.changes());
      writeHotSpots(json);
      scenario.writeFields(result.product(), json);
      json.writeStringField("verdict", outcome());
      if (verdict.isPresent()) {
        json.writeStringField("condition", verdict.get().condition().toString());
        json.writeStringField("explanation", verdict.get().explanation());
      }
      json.writeBooleanField("verified", result.verified());
      json.writeArrayFieldStart("faults");
      for (String fault : result.faults()) {
        json.writeString(fault);
      }
      json.writeEndArray();
    });
  }

  private List<HotSpot> hotSpots() {
    return statistics.hotSpots().stream().limit(HOT_SPOTS_SHOWN).toList();
  }

  private void writeHotSpots(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("hotSpots");
    for (HotSpot spot : hotSpots()) {
      json.writeStartObject();
      json.writeStringField("ref", spot.ref());
      json.writeNumberField("conflicts", spot.conflicts());
      json.writeStringField("description", spot.toString());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
