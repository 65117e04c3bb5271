package dev.opaline.litmus.schedule;

import java.lang.invoke.VarHandle;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * What instrumented code calls before each access. On any thread but an actor's, it does nothing.
 */
public final class Hooks {
  private static final String MONITOR = "monitor";
  private static final Map<VarHandle, String> FIELDS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Hooks() {}

  public static void field(
      Object owner, String name, boolean synchronizes, boolean write, String site) {
    access(owner, name, synchronizes, write, site);
  }

  public static void element(Object array, int index, boolean write, String site) {
    access(array, index, false, write, site);
  }

  public static void object(Object target, boolean write, String site) {
    access(target, "", false, write, site);
  }

  /** The index is negative for a field. */
  public static void handle(VarHandle handle, Object owner, int index, boolean write, String site) {
    Object part = index >= 0
        ? index
        : FIELDS.computeIfAbsent(
            handle,
            first -> handle.describeConstable().orElseThrow().constantName().intern());
    access(owner, part, true, write, site);
  }

  /** Follows a compare-and-set that stands in a loop. */
  public static void swapped(boolean succeeded) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.swapped(succeeded);
    }
  }

  public static void enterMonitor(Object owner, String site) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.acquire(owner, MONITOR, site);
    }
  }

  public static void exitMonitor(Object owner, String site) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.release(owner, MONITOR, site);
    }
  }

  public static void keepAlive(Object referent) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.execution.locate(referent, "");
    }
  }

  public static void beginUnseen() {
    addUnseen(1);
  }

  public static void endUnseen() {
    addUnseen(-1);
  }

  @SuppressWarnings("DoNotCallSuggester") // Only generated code calls it.
  public static void unmodelled(String call) {
    throw new UnsupportedOperationException("The scheduler has no model of " + call);
  }

  static void access(Object owner, Object part, boolean synchronizes, boolean write, String site) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.access(owner, part, synchronizes, write, site);
    }
  }

  private static void addUnseen(int levels) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.unseen += levels;
    }
  }
}
