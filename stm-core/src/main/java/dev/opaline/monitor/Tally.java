package dev.opaline.monitor;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Counts the most frequent keys in bounded space, as in Metwally, Agrawal and El Abbadi, "Efficient
 * Computation of Frequent and Top-k Elements in Data Streams". A key that makes up more than one
 * part in {@link #capacity} of the stream is sure to be there.
 */
final class Tally {
  private static final int PARTS = 8;

  private final int capacity;
  private final Map<String, Entry> entries = new HashMap<>();

  static final class Entry {
    final String key;

    /** A breakdown of the count. */
    final Tally parts = new Tally(PARTS);

    /** Since the key last came into the table, and so never too high. */
    long count;

    /** The weight of the entry that this one drove out. */
    private final long inherited;

    private Entry(String key, long inherited) {
      this.key = key;
      this.inherited = inherited;
    }

    private long weight() {
      return inherited + count;
    }
  }

  Tally(int capacity) {
    this.capacity = capacity;
  }

  Entry count(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      entry = new Entry(key, entries.size() < capacity ? 0 : evictLightest());
      entries.put(key, entry);
    }
    entry.count++;
    return entry;
  }

  Stream<Entry> mostFrequentFirst() {
    return entries.values().stream()
        .sorted(Comparator.<Entry>comparingLong(entry -> -entry.count)
            .thenComparing(entry -> entry.key));
  }

  private long evictLightest() {
    Entry lightest = Collections.min(entries.values(), Comparator.comparingLong(Entry::weight));
    entries.remove(lightest.key);
    return lightest.weight();
  }
}
