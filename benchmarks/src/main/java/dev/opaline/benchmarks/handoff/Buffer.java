package dev.opaline.benchmarks.handoff;

/** A bounded first-in, first-out buffer whose methods wait, and end on an interrupt. */
interface Buffer {
  void put(long item) throws InterruptedException;

  long take() throws InterruptedException;
}
