package dev.opaline.litmus.schedule;

import static dev.opaline.litmus.schedule.Execution.NOBODY;

/** Follows one schedule. */
final class Replay extends Strategy {
  private final Schedule schedule;

  Replay(Schedule schedule) {
    this.schedule = schedule;
  }

  @Override
  int choose(Execution execution) {
    int actor = schedule.actorAt(execution.steps.size());
    return actor != NOBODY && (execution.able() >> actor & 1) != 0 ? actor : NOBODY;
  }

  @Override
  boolean learnFrom(Execution execution) {
    return false;
  }
}
