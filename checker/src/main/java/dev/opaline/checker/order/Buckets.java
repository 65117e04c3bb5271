package dev.opaline.checker.order;

import java.util.Arrays;
import java.util.function.Consumer;

/** Lists of numbers, one for each key, packed into one array. */
final class Buckets {
  /** Takes the contents, one number at a time. */
  interface Filler {
    void add(int key, int item);
  }

  private final int[] starts;
  private final int[] items;

  /** Calls {@code contents} twice, and it must give the same both times. */
  Buckets(int keys, Consumer<Filler> contents) {
    int[] ends = new int[keys + 2];
    contents.accept((key, item) -> ends[key + 2]++);
    for (int key = 2; key < ends.length; key++) {
      ends[key] += ends[key - 1];
    }
    int[] packed = new int[ends[keys + 1]];
    contents.accept((key, item) -> packed[ends[key + 1]++] = item);
    starts = ends;
    items = packed;
  }

  int size(int key) {
    return starts[key + 1] - starts[key];
  }

  /** The key's list must be in ascending order. */
  boolean contains(int key, int item) {
    return Arrays.binarySearch(items, starts[key], starts[key + 1], item) >= 0;
  }

  int[] toArray(int key) {
    return Arrays.copyOfRange(items, starts[key], starts[key + 1]);
  }

  int get(int key, int index) {
    return items[starts[key] + index];
  }
}
