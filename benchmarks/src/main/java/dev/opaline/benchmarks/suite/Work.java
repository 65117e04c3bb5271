package dev.opaline.benchmarks.suite;

import org.openjdk.jmh.infra.Blackhole;

/** Private computation. It is a fixed number of steps, so a preempted thread does no less of it. */
public final class Work {
  private static final int NANOS_PER_STEP = 2;

  private Work() {}

  public static void forAbout(int nanos) {
    Blackhole.consumeCPU(nanos / NANOS_PER_STEP);
  }
}
