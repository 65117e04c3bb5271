package dev.opaline.fences;

import java.util.List;

/** The time until every transaction that was active at one moment has ended. For one waiter. */
public final class GracePeriod {
  /** A transaction, known by the epoch that its participant shows while it runs. */
  record Active(Participant participant, long epoch) {
    boolean hasEnded() {
      return participant.epoch() != epoch;
    }
  }

  private final List<Active> awaited;
  private int ended;

  GracePeriod(List<Active> awaited) {
    this.awaited = awaited;
  }

  /** Whether all have ended. If so, all that they did happens before this call returns. */
  public boolean isOver() {
    while (ended < awaited.size() && awaited.get(ended).hasEnded()) {
      ended++;
    }
    return ended == awaited.size();
  }
}
