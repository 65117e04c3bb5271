package dev.opaline.collections;

import dev.opaline.Ref;
import dev.opaline.collections.State.Present;
import org.jspecify.annotations.Nullable;

/** The ref of one key. See {@link Slots}. */
final class Slot<K, V> {
  final K key;
  final Ref<State<K, V>> ref;

  /** Whether it has left the index. A stale false only costs the sweeper another look. */
  boolean unlinked;

  /** Races do no harm: it is immutable, and any instance will do. */
  private @Nullable Present<K, V> member;

  Slot(K key, Ref<State<K, V>> ref) {
    this.key = key;
    this.ref = ref;
  }

  /**
   * Returns the state for an entry. A set's element gets the same one each time, so that those who
   * wait for it to go sleep on when the first of them has added it again.
   */
  @SuppressWarnings({"ReferenceEquality", "BoxedPrimitiveEquality"}) // Identity must be kept.
  Present<K, V> present(K given, V value) {
    if (given != key || value != Boolean.TRUE) {
      return new Present<>(given, value);
    }
    Present<K, V> state = member;
    if (state == null) {
      state = new Present<>(given, value);
      member = state;
    }
    return state;
  }
}
