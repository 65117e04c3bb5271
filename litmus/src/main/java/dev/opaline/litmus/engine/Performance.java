package dev.opaline.litmus.engine;

import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.log.Log;
import dev.opaline.litmus.schedule.Actor;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One run of a program on a fresh memory, as seen from outside the engines' class loader. */
public interface Performance {
  /**
   * How to run.
   *
   * @param setbacks how often a block may lose to others, and how often a thread may go on from a
   *     spin that was in vain, before the run is cut short
   * @param timed whether the order of transactions' beginnings and ends is explored too
   */
  record Setting(Program program, EngineName engine, Start start, int setbacks, boolean timed) {}

  List<Consumer<Actor>> parts();

  Log log();

  boolean hasFaulted();

  /** Only once every thread is done. */
  FinalState finalState();

  /** The names of the refs, by identity. */
  Map<Object, String> names();
}
