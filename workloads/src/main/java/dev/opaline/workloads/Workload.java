package dev.opaline.workloads;

import dev.opaline.Stm;
import java.util.function.DoubleConsumer;

/**
 * A transactional program that runs on any engine and verifies its own result. It can be run any
 * number of times.
 *
 * @param <P> what a run produces
 */
public interface Workload<P> {
  /**
   * Makes its refs in {@code stm}, works on them, and verifies the result in one last transaction.
   *
   * @param progress told on the calling thread, a few times a second, what fraction is done
   * @throws IllegalStateException if a worker throws, with what it threw as the cause
   */
  Result<P> run(Stm stm, int threads, DoubleConsumer progress) throws InterruptedException;
}
