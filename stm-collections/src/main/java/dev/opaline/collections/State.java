package dev.opaline.collections;

import java.util.Map;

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

    @Override
    public String toString() {
      return key + "=" + value;
    }
  }

  /** The key has no value. A map has one instance, so that a removal restores what sleepers saw. */
  record Absent<K, V>() implements State<K, V> {
    @Override
    public String toString() {
      return "absent";
    }
  }

  /**
   * The slot no longer speaks for its key, and is never written again.
   *
   * @param announce must have run, on any thread, before the slot leaves the index
   */
  record Retired<K, V>(Runnable announce) implements State<K, V> {
    @Override
    public String toString() {
      return "retired";
    }
  }
}
