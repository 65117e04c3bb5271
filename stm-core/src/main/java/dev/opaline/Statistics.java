package dev.opaline;

import dev.opaline.engine.Totals;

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
}
