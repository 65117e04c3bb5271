package dev.opaline.collections;

import dev.opaline.probe.ExtensibleRef;
import dev.opaline.probe.Probe;
import org.jspecify.annotations.Nullable;

/**
 * The ref of one key. See {@link Slots} for its life. Its <em>state</em> is one of these.
 *
 * <ul>
 *   <li>The value itself, so that most updates allocate nothing.
 *   <li>A {@link Present}, if the key that was put is only equal to the one that the index knows,
 *       or the value {@link #needsWrapping}.
 *   <li>{@link #ABSENT}.
 *   <li>A {@link Retired}.
 * </ul>
 */
@SuppressWarnings("unchecked") // Only the four states are ever written.
final class Slot<K, V> extends ExtensibleRef<Object> {
  /** There is only one, so that a removal restores what sleepers saw, and they sleep on. */
  static final Object ABSENT = new Object() {
    @Override
    public String toString() {
      return "absent";
    }
  };

  /**
   * The slot no longer speaks for its key, and is never written again.
   *
   * @param announce must have run, on any thread, before the slot leaves the index
   */
  record Retired(Runnable announce) {
    @Override
    public String toString() {
      return "retired";
    }
  }

  final K key;

  /** The number of a retirement that came before the slot was made. */
  final long madeAfter;

  /** Whether it has left the index. A stale false only costs the sweeper another look. */
  boolean unlinked;

  /** The explorer's reports show states, in which a value alone would say too little. */
  private final boolean showsKey;

  Slot(Home home, K key, long madeAfter) {
    super(home.stm, home.name, ABSENT);
    this.key = key;
    this.madeAfter = madeAfter;
    showsKey = home.explored;
  }

  static boolean isVacant(Object state) {
    return state == ABSENT || state instanceof Retired;
  }

  @Nullable
  V valueIn(Object state) {
    return isVacant(state)
        ? null
        : (V) (state instanceof Present<?, ?> entry ? entry.value() : state);
  }

  @Nullable
  Present<K, V> entryIn(Object state) {
    if (isVacant(state)) {
      return null;
    }
    return state instanceof Present ? (Present<K, V>) state : new Present<>(key, (V) state);
  }

  /** The state after a put. As in the JDK's maps, an entry keeps its first key. */
  @SuppressWarnings("ReferenceEquality") // Identity must be kept.
  Object with(Object state, K given, V value) {
    Object kept =
        state == ABSENT ? given : state instanceof Present<?, ?> entry ? entry.key() : key;
    return kept == key && !needsWrapping(value) ? value : new Present<>(kept, value);
  }

  /**
   * A value that was taken out and is put back may have changed inside, so its sleepers must not
   * find the state that they saw. A set's is the exception: those who wait for an element to go
   * sleep on when the first of them has added it again.
   */
  @SuppressWarnings({"ReferenceEquality", "BoxedPrimitiveEquality"}) // A set has this very object.
  private boolean needsWrapping(V value) {
    return showsKey || (Probe.hasSleepers(this) && value != Boolean.TRUE);
  }
}
