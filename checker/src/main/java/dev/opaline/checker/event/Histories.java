package dev.opaline.checker.event;

import dev.opaline.checker.History;
import dev.opaline.checker.history.Trace;
import java.lang.reflect.Constructor;

/**
 * Wraps a trace in a {@link History}. Java has no access level for "this module only", and a public
 * constructor would put {@link Trace} in the API, so this goes by reflection within the module.
 */
final class Histories {
  private Histories() {}

  static History of(Trace trace) {
    try {
      Constructor<History> constructor = History.class.getDeclaredConstructor(Trace.class);
      constructor.setAccessible(true);
      return constructor.newInstance(trace);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("History has no constructor that takes a Trace", e);
    }
  }
}
