package dev.opaline.litmus.engine;

import dev.opaline.litmus.engine.Performance.Setting;
import dev.opaline.litmus.schedule.EngineLoader;
import dev.opaline.litmus.schedule.Execution;
import dev.opaline.litmus.schedule.Explorer;
import dev.opaline.litmus.schedule.Schedule;
import dev.opaline.litmus.schedule.Strategy;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** One instrumented copy of the engines, on which programs can be run under any schedule. */
public final class Engines {
  private final Constructor<? extends Performance> driver;

  /** Takes class files to use in place of the shipped ones, by class name. */
  public Engines(Map<String, byte[]> replacements) {
    try {
      driver = new EngineLoader(replacements)
          .loadClass("dev.opaline.litmus.driver.Driver")
          .asSubclass(Performance.class)
          .getConstructor(Setting.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The driver cannot be loaded", e);
    }
  }

  /**
   * Gives each run to a visitor, for as long as that returns true.
   *
   * @return whether the visitor has seen them all
   */
  public boolean explore(Setting setting, Strategy strategy, Predicate<Run> visitor) {
    try (Explorer explorer = new Explorer(setting.actors().size(), strategy)) {
      while (explorer.hasNext()) {
        Performance performance = newPerformance(setting);
        if (!visitor.test(new Run(setting, performance, explorer.next(performance.parts())))) {
          return false;
        }
      }
      return true;
    }
  }

  /**
   * Nothing if the turns do not fit. Throws {@link IllegalArgumentException} if they are malformed.
   */
  public Optional<Run> replay(Setting setting, String turns) {
    List<String> names = setting.actors();
    Schedule schedule = Schedule.parse(turns, names);
    try (Explorer explorer = new Explorer(names.size(), Strategy.replay(schedule))) {
      Performance performance = newPerformance(setting);
      Execution execution = explorer.next(performance.parts());
      return execution.schedule().equals(schedule)
          ? Optional.of(new Run(setting, performance, execution))
          : Optional.empty();
    }
  }

  private Performance newPerformance(Setting setting) {
    try {
      return driver.newInstance(setting);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The driver cannot be made", e);
    }
  }
}
