package dev.opaline.litmus.schedule;

import static dev.opaline.litmus.schedule.Execution.NOBODY;
import static java.util.Objects.requireNonNull;

import java.util.Random;

/**
 * Random schedules. They cover nothing, but in a program that is too large to search they reach the
 * early steps, to which a depth-first search would never come back.
 */
final class Sampling extends Strategy {
  /** About the number of synchronizing steps in a small transaction. */
  private static final int STEPS_PER_PREEMPTION = 10;

  private final Random random = new Random(0);
  private int left;

  /**
   * Those that have been preempted. A fault often needs another's whole moves before they go on.
   */
  private int held;

  private int last = NOBODY;

  Sampling(int executions) {
    left = executions;
  }

  @Override
  int choose(Execution execution) {
    int able = execution.able();
    if (able == 0) {
      return NOBODY;
    }
    if (last != NOBODY && (able & ~execution.atRest() & 1 << last) != 0) {
      Step next = requireNonNull(execution.actors.get(last).next);
      if (!next.synchronizes() || random.nextInt(STEPS_PER_PREEMPTION) != 0) {
        return last;
      }
      held |= 1 << last;
    }
    last = anyOf((able & ~held) != 0 && random.nextInt(4) != 0 ? able & ~held : able);
    held &= ~(1 << last);
    return last;
  }

  private int anyOf(int actors) {
    int rest = actors;
    for (int skipped = random.nextInt(Integer.bitCount(actors)); skipped > 0; skipped--) {
      rest &= rest - 1;
    }
    return Integer.numberOfTrailingZeros(rest);
  }

  @Override
  boolean learnFrom(Execution execution) {
    last = NOBODY;
    held = 0;
    return --left > 0;
  }
}
