package dev.opaline.observer;

import org.jspecify.annotations.Nullable;

/**
 * Is told all that one memory does. The recorder is an observer; pass it to an engine's builder.
 *
 * <p>Calls come from the threads that run transactions, at times with the engine's locks held. An
 * observer may block to slow those threads down. It must not throw, or use the memory it observes.
 *
 * <p>Values travel unboxed, as a pair of {@code bits} and {@code object}. The ref's
 * {@link ValueType} says which of the two is meant.
 */
public interface Observer {
  /**
   * The memory is being built, on the named engine. This call precedes all others.
   *
   * @param releasesEarly whether the engine calls {@link ThreadObserver#release}
   */
  void attach(String engine, boolean releasesEarly);

  /** A ref has been made. Returns the token that stands for it in later calls. */
  Object refCreated(@Nullable String name, ValueType type, long bits, @Nullable Object object);

  /** Returns an observer of the calling thread. One thread may ask again, between transactions. */
  ThreadObserver forCurrentThread();

  /** Returns an observer of one fence that no thread waits for, and that may end on any thread. */
  ThreadObserver forAsyncFence();
}
