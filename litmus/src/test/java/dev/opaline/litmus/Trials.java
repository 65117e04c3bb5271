package dev.opaline.litmus;

import dev.opaline.litmus.atomic.AtomicRuns;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Performance.Setting;
import dev.opaline.litmus.engine.Start;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.States;
import dev.opaline.litmus.schedule.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Holds an engine to the atomic semantics on a race-free program. */
final class Trials {
  private static final Duration LIMIT = Duration.ofMinutes(10);

  static final Engines SHIPPED = new Engines(Map.of());

  /** What went wrong: "outcome", or the kind of a finding. */
  record Complaint(String check, String details) {}

  private Trials() {}

  static Program parse(String source) {
    return Parser.parse(source);
  }

  /** One that no test comes near. */
  static Deadline deadline() {
    return new Deadline(LIMIT);
  }

  static Answer onAtomic(String source) {
    return OnAtomic.answer(parse(source), Unrolling.RISING, deadline());
  }

  static Set<FinalState> atomicOutcomes(Program program) {
    return AtomicRuns.of(
            States.forFinalStates(program), state -> false, Unrolling.RISING, deadline())
        .outcomes();
  }

  static OnEngine onEngine(String source, EngineName engine, boolean compares) {
    return new OnEngine(SHIPPED, engine, parse(source), compares, Unrolling.RISING, deadline());
  }

  static Setting setting(
      Program program, EngineName engine, Start start, boolean waits, boolean timed) {
    return new Setting(States.forFinalStates(program), engine, start, Unrolling.MAX, waits, timed);
  }

  static Optional<Complaint> firstComplaint(
      Engines engines, Program program, EngineName engine, List<Start> starts, int preemptions) {
    Set<FinalState> atomic = atomicOutcomes(program);
    Survey survey = new Survey(program, Optional.empty(), deadline());
    for (Start start : starts) {
      Setting setting = setting(program, engine, start, false, false);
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
            found.text() + "\n" + String.join("\n", found.example().lines())))
        .or(() -> survey.outcomes().stream()
            .filter(state -> !atomic.contains(state))
            .findFirst()
            .map(state -> new Complaint("outcome", state.toString())));
  }
}
