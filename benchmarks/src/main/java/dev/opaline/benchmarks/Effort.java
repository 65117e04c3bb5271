package dev.opaline.benchmarks;

/** How long JMH spends on each score. */
record Effort(int forks, int warmups, int warmupMillis, int measurements, int measurementMillis) {
  /** JMH gives no confidence interval for fewer. */
  static final int FEWEST_MEASUREMENTS = 3;

  static final Effort FULL = new Effort(3, 5, 200, 10, 60);

  /** Enough to see that everything runs, and roughly how fast. */
  static final Effort QUICK = new Effort(1, 2, 200, 5, 60);

  /** Fewer and longer iterations, for operations that may each outlast several of these. */
  Effort forJobs() {
    return new Effort(
        forks,
        1,
        warmups * warmupMillis,
        FEWEST_MEASUREMENTS,
        measurements * measurementMillis / FEWEST_MEASUREMENTS);
  }
}
