package dev.opaline.litmus.engine;

import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.log.Log.Line;
import dev.opaline.litmus.log.Log.Scope;
import dev.opaline.litmus.schedule.Execution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One run of a program on an engine, which has ended. */
public record Run(Performance.Setting setting, Performance performance, Execution execution) {
  /** Nothing if the run was abandoned on the way. */
  public Optional<FinalState> outcome() {
    if (performance.hasFaulted()) {
      return Optional.of(FinalState.FAULTED);
    }
    return execution.allAreDone() ? Optional.of(performance.finalState()) : Optional.empty();
  }

  /** In the {@code .hist} notation; see {@link dev.opaline.litmus.log.Log#history}. */
  public String history(boolean keepsPlain) {
    return performance.log().history(setting.program().shared(), keepsPlain);
  }

  /** The text that replays it. */
  public String schedule() {
    return setting.start() + "/" + execution.schedule().format(setting.actors());
  }

  /** What the program did, and what the engine did that another thread could notice. */
  public List<Line> steps() {
    List<String> names = setting.actors();
    List<Line> lines = new ArrayList<>();
    execution
        .accesses(performance.names())
        .forEach(access -> lines.add(
            new Line(access.time(), names.get(access.actor()), access.words(), Scope.ENGINE)));
    lines.addAll(performance.log().lines());
    lines.sort(Comparator.comparingInt(Line::time));
    return lines;
  }
}
