package dev.opaline.collections;

import java.util.Map;

/** An entry of a map, with the very key that was put. No user's value is ever one of these. */
record Present<K, V>(K key, V value) {
  Map.Entry<K, V> toEntry() {
    return Map.entry(key, value);
  }

  @Override
  public String toString() {
    return key + "=" + value;
  }
}
