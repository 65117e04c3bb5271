package dev.opaline.benchmarks.suite;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;

/** One thread's random choices, seeded so that every contender gets the same ones. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method before any other.
public class Dice {
  public SplittableRandom random;

  @Setup
  public void seed(ThreadParams thread) {
    random = new SplittableRandom(thread.getThreadIndex());
  }
}
