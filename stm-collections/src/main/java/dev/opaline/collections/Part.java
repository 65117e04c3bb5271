package dev.opaline.collections;

import java.util.Collection;
import java.util.concurrent.ConcurrentMap;

/** The keys that a map covers, in its order. */
interface Part<K> {
  /** Picks their values from a table that an {@link Index} has made. */
  <T> Collection<T> select(ConcurrentMap<K, T> table);

  /** All keys, in the table's own order. */
  static <K> Part<K> whole() {
    return ConcurrentMap::values;
  }
}
