package dev.opaline.workloads;

import java.util.List;

/**
 * How one run of a workload went.
 *
 * @param <P> what the workload produces
 * @param faults a sentence for each thing that the workload found wrong with its own result
 */
public record Result<P>(P product, Effort effort, List<String> faults) {
  /** Copies the faults. */
  public Result {
    faults = List.copyOf(faults);
  }

  /** Whether the workload found its result right. */
  public boolean verified() {
    return faults.isEmpty();
  }
}
