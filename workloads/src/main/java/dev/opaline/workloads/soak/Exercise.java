package dev.opaline.workloads.soak;

import dev.opaline.Txn;
import java.util.random.RandomGenerator;

/** One part of a {@link Soak}: some data, what threads do to it, and what must stay true of it. */
interface Exercise {
  /**
   * Runs a few transactions. A {@link PlannedFailure}, a timeout or an interrupt may end it at any
   * point, and must leave the data right.
   */
  void step(RandomGenerator random);

  /** Checks what must hold in every attempt, even one that will not commit. */
  void audit(Txn tx);
}
