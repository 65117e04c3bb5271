package dev.opaline.litmus;

import dev.opaline.litmus.atomic.AtomicRuns;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Performance.Setting;
import dev.opaline.litmus.engine.Start;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.schedule.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Holds an engine to the atomic semantics on a race-free program. */
final class Trials {
  static final Duration LIMIT = Duration.ofMinutes(10);

  /** What went wrong: "outcome", or the kind of a finding. */
  record Complaint(String check, String details) {}

  private Trials() {}

  static Program parse(String source) {
    return Parser.parse(source, 3);
  }

  static Optional<Complaint> firstComplaint(
      Engines engines, Program program, EngineName engine, List<Start> starts, int preemptions) {
    Set<FinalState> atomic = AtomicRuns.of(program, LIMIT).outcomes().keySet();
    Survey survey = new Survey(program, LIMIT, false);
    for (Start start : starts) {
      Setting setting = new Setting(program, engine, start, Integer.MAX_VALUE, false);
      if (!engines.explore(
          setting,
          Strategy.preemptions(preemptions),
          run -> survey.visit(run) && atomic.containsAll(survey.outcomes()))) {
        break;
      }
    }
    return survey
        .finding()
        .map(found -> new Complaint(
            found.kind().toString(),
            found.text() + "\n" + String.join("\n", found.example().steps())))
        .or(() -> survey.outcomes().stream()
            .filter(state -> !atomic.contains(state))
            .findFirst()
            .map(state -> new Complaint("outcome", state.toString())));
  }
}
