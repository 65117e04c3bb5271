package dev.opaline.benchmarks.checking;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** The checker in an earlier release's {@code opaline.jar}, loaded beside today's. */
final class EarlierChecker {
  private final ClassLoader loader;

  EarlierChecker(Path jar) {
    try {
      loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
      twin(Checker.class);
    } catch (MalformedURLException | ClassNotFoundException e) {
      throw new IllegalArgumentException("--before finds no checker in " + jar, e);
    }
  }

  /** As {@link Stopwatch#check}. */
  Runnable check(Path file, Condition condition, Outcome expected) {
    return () -> {
      try {
        Object history = twin(History.class).getMethod("read", Path.class).invoke(null, file);
        Object verdict = twin(Checker.class)
            .getMethod("check", twin(History.class), twin(Condition.class))
            .invoke(
                twin(Checker.class).getMethod("create").invoke(null),
                history,
                twin(Condition.class).getField(condition.name()).get(null));
        Enum<?> outcome = (Enum<?>) twin(Verdict.class).getMethod("outcome").invoke(verdict);
        if (!outcome.name().equals(expected.name())) {
          throw new IllegalStateException("The earlier checker says: " + verdict);
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("The earlier checker failed on " + file, e);
      }
    };
  }

  private Class<?> twin(Class<?> type) throws ClassNotFoundException {
    return loader.loadClass(type.getName());
  }
}
