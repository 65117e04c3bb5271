package dev.opaline.collections;

import dev.opaline.Ref;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the ref of one key holds. See {@link Slots} for the life of such a ref. */
sealed interface State<K, V> {
  /**
   * The key has a value. The index may know it by another key that is equal to it, from an earlier
   * entry or a lookup, so the one that was put is kept here.
   */
  record Present<K, V>(K key, V value) implements State<K, V> {
    Map.Entry<K, V> toEntry() {
      return Map.entry(key, value);
    }
  }

  /** The key's value has been removed. */
  record Removed<K, V>() implements State<K, V> {}

  /**
   * Nothing has been written yet.
   *
   * @param witness that of the retired slot whose place this one took, if any
   */
  record Unused<K, V>(@Nullable Ref<Boolean> witness) implements State<K, V> {}

  /**
   * The slot no longer speaks for its key, and is never written again.
   *
   * @param witness a ref that the retiring transaction wrote, and that no other ever writes
   */
  record Retired<K, V>(Ref<Boolean> witness) implements State<K, V> {}
}
