package dev.opaline.litmus.engine;

import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.States;
import dev.opaline.litmus.log.Log;
import dev.opaline.litmus.schedule.Actor;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One run of a program on a fresh memory, as seen from outside the engines' class loader. */
public interface Performance {
  /**
   * How to run.
   *
   * @param rounds how often a loop may go round before the run is cut short
   * @param waits whether a thread stops where it would only repeat itself: after a round of a loop
   *     that changed nothing, or after an attempt that lost with just what an earlier one had read.
   *     That it goes on later is explored as the schedule in which it starts that repetition later.
   *     Nor does a timed wait in the engine run out
   * @param timed whether the order of transactions' beginnings and ends is explored too
   */
  record Setting(
      States states, EngineName engine, Start start, int rounds, boolean waits, boolean timed) {
    public Program program() {
      return states.program();
    }

    /** The program's threads, and for the adaptive engine one more that asks it to change over. */
    public List<String> actors() {
      return Stream.concat(
              program().threads().stream().map(Program.Code::name),
              engine == EngineName.ADAPTIVE ? Stream.of("engine.change") : Stream.empty())
          .toList();
    }
  }

  List<Consumer<Actor>> parts();

  Log log();

  boolean hasFaulted();

  /** Whether a block was taken to wait because it kept losing. */
  boolean hasLostInVain();

  /** Only once every thread is done. */
  FinalState finalState();

  /** The names of the refs, by identity. */
  Map<Object, String> names();
}
