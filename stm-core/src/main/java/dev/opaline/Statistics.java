package dev.opaline;

import dev.opaline.monitor.Totals;
import java.util.List;

/**
 * What one {@link Stm} has done since it was made. The counts are exact for threads that have been
 * joined, and may lag behind those that still run. Nested blocks do not count.
 */
public sealed interface Statistics permits Totals {
  /** Returns the number of transactions that committed, one-operation ones included. */
  long commits();

  /** Returns the number of attempts that ended without committing. */
  long aborts();

  /** Returns the number of attempts that ended without committing for one cause. */
  long aborts(AbortCause cause);

  /** Returns the number of times that a transaction slept in {@link Txn#retry}. */
  long waits();

  /** Returns the number of times that a transaction lost so often that it was given priority. */
  long escalations();

  /** Returns the number of fences begun. */
  long fences();

  /** Returns the number of times that the adaptive engine has changed its way of running blocks. */
  long changes();

  /** Returns the refs and collections that have caused the most conflicts, the worst first. */
  List<HotSpot> hotSpots();
}
