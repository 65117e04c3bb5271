package dev.opaline.benchmarks.skew;

import java.util.function.Consumer;

/** An STM with two registers, numbered 0 and 1, that start at 0. */
interface Subject {
  /** The registers as one attempt sees them. */
  interface Registers {
    long get(int register);

    void set(int register, long value);
  }

  /** Runs a block as a transaction, and again on a conflict. An exception ends it. */
  void atomic(Consumer<Registers> block);
}
