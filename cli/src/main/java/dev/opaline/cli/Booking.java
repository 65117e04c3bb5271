package dev.opaline.cli;

import static java.util.Objects.requireNonNull;

import dev.opaline.explorer.Exploration;
import dev.opaline.explorer.Explorer;
import dev.opaline.explorer.ScheduleFailure;
import dev.opaline.workloads.mistakes.Mistake;
import java.util.ArrayList;
import java.util.List;

/**
 * The demo's scene for the explorer: two threads check for a seat, and then take it.
 *
 * @param failure that of the program as it is written
 * @param mended the search of its twin, which does both in one block
 */
record Booking(ScheduleFailure failure, Exploration mended) {
  static Booking explore() {
    Explorer explorer = Explorer.create().withoutPages();
    Exploration mended =
        explorer.run(run -> Mistake.CHECK_THEN_ACT.run(run.stm(), true, run::inParallel));
    try {
      explorer.run(run -> Mistake.CHECK_THEN_ACT.run(run.stm(), false, run::inParallel));
    } catch (ScheduleFailure failure) {
      return new Booking(failure, mended);
    }
    throw new IllegalStateException("The explorer has missed the demo's mistake.");
  }

  List<String> toText() {
    List<String> lines = new ArrayList<>();
    lines.add("Two threads check for a seat in one transaction, and take it in the next.");
    lines.add("The explorer tries every order of them:");
    lines.add("");
    explanation().lines().forEach(line -> lines.add(line.isEmpty() ? line : "  " + line));
    lines.add("");
    lines.add("With both in one block: " + mended);
    return lines;
  }

  String toJson() {
    return JsonLine.of(json -> {
      json.writeStringField("workload", Mistake.CHECK_THEN_ACT.toString());
      json.writeStringField("schedule", failure.schedule());
      json.writeStringField("explanation", explanation());
      json.writeBooleanField("mendedComplete", mended.complete());
    });
  }

  private String explanation() {
    return requireNonNull(failure.getMessage());
  }
}
