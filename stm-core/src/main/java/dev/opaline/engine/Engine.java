package dev.opaline.engine;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The state that a concurrency-control algorithm shares between the threads of one memory. */
public interface Engine {
  /** The name that recordings give to the engine. */
  String name();

  /** Makes the calling thread's attempt, which it will use again and again. */
  Attempt newAttempt(Context context);

  /**
   * Returns a test of whether the attempts that are active now have ended. When it says so, all
   * that they did happens before. One thread at a time may use it.
   */
  BooleanSupplier beginGracePeriod();

  /** The lock of the engine's {@link InPlaceAttempt}s, if the runtime may take it by itself. */
  default @Nullable Lane lane() {
    return null;
  }

  /**
   * Whether runs must be repeatable, so that no library may add transactions of its own to them.
   */
  default boolean isExplored() {
    return false;
  }

  /** Whether an attempt can see the writes of one that has not committed. */
  default boolean releasesEarly() {
    return false;
  }

  /** Whether a transaction of one operation would now do better to declare its cell. */
  default boolean prefersDeclarations() {
    return false;
  }
}
