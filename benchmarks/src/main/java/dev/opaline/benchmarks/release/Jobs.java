package dev.opaline.benchmarks.release;

/** One hot counter that numbers jobs, and for each worker a count of its own. */
interface Jobs {
  int WORKERS = 1024;

  /** Atomically takes the next number, works on it, and counts the job for this worker. */
  long runNext(int worker, int steps);

  /** Atomically moves one job from one worker's count to another's. The counter is not used. */
  void reassign(int from, int to);

  /** Throws unless each number taken is counted once. No other method is running. */
  void verify();

  /** Work that touches no shared memory, and that the compiler cannot shorten. */
  static long work(long job, int steps) {
    long state = job | 1L << 32;
    for (int step = 0; step < steps; step++) {
      state ^= state << 13;
      state ^= state >>> 7;
      state ^= state << 17;
    }
    return state;
  }

  static void requireEqual(long taken, long counted) {
    if (taken != counted) {
      throw new IllegalStateException(taken + " jobs were taken but " + counted + " counted");
    }
  }
}
