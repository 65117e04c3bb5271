package dev.opaline.cell;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Gives cells their hashes, in runs of consecutive numbers that start at random. Cells that were
 * made together are often used together, and then lie together in a large write set's table too.
 *
 * <p>Races do no harm, since any number will do.
 */
final class CellHashes {
  private static final int RUN = 64;
  private static final int LANES = 8;

  /** The ints in a cache line. A lane holds its last hash, and how much of the run is left. */
  private static final int LANE = 16;

  private final int[] lanes = new int[LANES * LANE];

  int next() {
    int lane = LANE * ((int) Thread.currentThread().getId() & (LANES - 1));
    if (--lanes[lane + 1] < 0) {
      lanes[lane + 1] = RUN - 1;
      lanes[lane] = ThreadLocalRandom.current().nextInt();
    }
    return ++lanes[lane];
  }
}
