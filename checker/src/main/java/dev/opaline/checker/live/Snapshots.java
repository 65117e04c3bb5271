package dev.opaline.checker.live;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;

/** The snapshots of the running transactions, as a sorted bag. */
public final class Snapshots {
  private final LongArrayList sorted = new LongArrayList();

  public Snapshots() {}

  public void add(long snapshot) {
    sorted.insert(search(snapshot), snapshot);
  }

  public void remove(long snapshot) {
    sorted.removeAt(search(snapshot));
  }

  /** Whether one lies from {@code from} up to, but not at, {@code until}. */
  public boolean anyIn(long from, long until) {
    int index = search(from);
    return index < sorted.size() && sorted.get(index) < until;
  }

  /** The earliest one, or {@code limit} if that is earlier still. */
  long earliest(long limit) {
    return sorted.isEmpty() ? limit : Math.min(sorted.get(0), limit);
  }

  /** The index of this snapshot, or else of the next higher one. */
  private int search(long snapshot) {
    int index = Arrays.binarySearch(sorted.buffer, 0, sorted.size(), snapshot);
    return index >= 0 ? index : -index - 1;
  }
}
