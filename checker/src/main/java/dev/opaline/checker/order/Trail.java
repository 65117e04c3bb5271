package dev.opaline.checker.order;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Changes arrays, and takes the changes back. It also keeps a 128-bit hash of a set of facts. */
final class Trail {
  /** A state to go back to. */
  record Mark(int changes, long high, long low) {}

  private final List<int[]> arrays = new ArrayList<>();
  private final IntArrayList indexesAndValues = new IntArrayList();
  long high;
  long low;

  void set(int[] array, int index, int value) {
    arrays.add(array);
    indexesAndValues.add(index, array[index]);
    array[index] = value;
  }

  /** Adds a fact to the hash, or takes it out again. */
  void toggle(int subject, int detail) {
    long fact = (long) subject << Integer.SIZE | Integer.toUnsignedLong(detail);
    high ^= mix(fact + 0x9E3779B97F4A7C15L);
    low ^= mix(~fact * 0xD1B54A32D192ED03L + 1);
  }

  Mark mark() {
    return new Mark(arrays.size(), high, low);
  }

  void undoTo(Mark mark) {
    while (arrays.size() > mark.changes()) {
      int value = indexesAndValues.removeLast();
      arrays.remove(arrays.size() - 1)[indexesAndValues.removeLast()] = value;
    }
    high = mark.high();
    low = mark.low();
  }

  /** The finalizer of SplitMix64. */
  private static long mix(long bits) {
    long first = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    long second = (first ^ (first >>> 27)) * 0x94D049BB133111EBL;
    return second ^ (second >>> 31);
  }
}
