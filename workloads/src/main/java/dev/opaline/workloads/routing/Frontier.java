package dev.opaline.workloads.routing;

import java.util.Arrays;

/** A binary heap of cells, lowest priority first, that allocates only to grow. */
final class Frontier {
  private static final int INITIAL_CAPACITY = 256;

  private int[] cells = new int[INITIAL_CAPACITY];
  private long[] priorities = new long[INITIAL_CAPACITY];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  void add(int cell, long priority) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size);
      priorities = Arrays.copyOf(priorities, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && priorities[(hole - 1) / 2] > priority) {
      int parent = (hole - 1) / 2;
      put(hole, cells[parent], priorities[parent]);
      hole = parent;
    }
    put(hole, cell, priority);
  }

  int removeFirst() {
    int first = cells[0];
    int last = --size;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int lower = child + 1 < size && priorities[child + 1] < priorities[child] ? child + 1 : child;
      if (priorities[lower] >= priorities[last]) {
        break;
      }
      put(hole, cells[lower], priorities[lower]);
      hole = lower;
    }
    put(hole, cells[last], priorities[last]);
    return first;
  }

  private void put(int index, int cell, long priority) {
    cells[index] = cell;
    priorities[index] = priority;
  }
}
