package dev.opaline.engine;

import dev.opaline.AbortCause;
import dev.opaline.cell.Cell;
import dev.opaline.monitor.Counters;
import dev.opaline.monitor.Reporter;
import dev.opaline.wait.Deadline;
import org.jspecify.annotations.Nullable;

/** What the runtime does for one thread's attempts. */
public interface Context {
  /** Null unless the memory has an observer. */
  @Nullable
  Reporter reporter();

  Counters counters();

  /** That of the running transaction. */
  Deadline deadline();

  /** Dooms the attempt because of what another has done to a cell. The caller throws the result. */
  Signal conflict(Cell cell, AbortCause cause);

  /**
   * Tells those who watch a cell of the value that it has just been given, and returns whether any
   * of them go on watching. The caller has not yet let another transaction have the cell.
   */
  boolean notifyWatchers(Cell cell);

  /** What reports call the transaction, once its block has ended. */
  String label();

  /** The number of attempts begun, which may wrap round. */
  int attempts();
}
