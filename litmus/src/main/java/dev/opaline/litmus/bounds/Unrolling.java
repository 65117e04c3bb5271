package dev.opaline.litmus.bounds;

import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * How often a loop may go round before its run is cut. Rounds that change nothing are not counted.
 *
 * @param fixed whether the user chose it, so that it is not to be raised
 */
public record Unrolling(int rounds, boolean fixed) {
  public static final int MAX = 1_000_000;

  /** Starts low, and is raised while that can change the answer. */
  public static final Unrolling RISING = new Unrolling(3, false);

  /** The next bound to try, if there is one and there is time for it. */
  public Optional<Unrolling> raised(IntUnaryOperator growth, Deadline deadline) {
    return fixed || rounds == MAX || deadline.hasPassed()
        ? Optional.empty()
        : Optional.of(new Unrolling(Math.min(growth.applyAsInt(rounds), MAX), false));
  }

  /** As {@link #raised(IntUnaryOperator, Deadline)}, for a search that remembers states. */
  public Optional<Unrolling> raised(Deadline deadline) {
    return raised(before -> 4 * before, deadline);
  }

  /** A clause that names this bound, if it has cut a run or was raised because a lower one did. */
  public String ifItMatters(boolean cut) {
    return cut || (!fixed && rounds > RISING.rounds) ? ", with loops at --unroll " + rounds : "";
  }

  /** Why a search that cut a run at this bound has decided nothing. */
  public String excuse() {
    return fixed
        ? "A loop can go round more than the %d times that --unroll allows.".formatted(rounds)
        : "A loop can go round more than %d times, and no higher --unroll could be searched."
            .formatted(rounds);
  }
}
