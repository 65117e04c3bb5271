package dev.opaline.workloads.routing;

/**
 * How many routes use each cell, as one transaction sees it. This is all that a {@link Router}
 * knows of transactional memory, so it runs on any. Cells are numbered row by row, from 0 to below
 * {@link Board#cellCount}.
 */
public interface Grid {
  /** Returns the number of routes that use a cell. */
  int uses(int cell);

  /** Sets the number of routes that use a cell. */
  void setUses(int cell, int uses);
}
