package dev.opaline.collections;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The slots that one stripe of threads has made, in batches, for the sweeper to go round. */
final class Roster<T> {
  static final int BATCH = 64;

  private static final int EVENTS_TO_A_LOOK = 256;

  private final Deque<List<T>> full = new ArrayDeque<>(1);
  private List<T> newest = new ArrayList<>();

  /** Read without the monitor, as a guess. */
  private int size;

  /** Not guarded: a lost count only puts off a look. */
  private int events;

  /** Keeps the many sweeps that one attempt may set off from each waiting in vain. A hint too. */
  private boolean paused;

  boolean isPaused() {
    return paused;
  }

  void pause() {
    paused = true;
  }

  void resume() {
    paused = false;
  }

  int size() {
    return size;
  }

  /** Counts a new slot or a removal, and tells whether it is time to look for vacant slots. */
  boolean countEvent() {
    return ++events % EVENTS_TO_A_LOOK == 0;
  }

  synchronized void add(T slot) {
    if (newest.size() == BATCH) {
      full.add(newest);
      newest = new ArrayList<>(BATCH);
    }
    newest.add(slot);
    size++;
  }

  /**
   * Removes the oldest batch, or returns an empty list.
   *
   * @param own whether to give up the newest too, which a running block of the owner may be using
   */
  synchronized List<T> take(boolean own) {
    List<T> batch = full.poll();
    if (batch == null && own) {
      batch = newest;
      newest = new ArrayList<>();
    }
    if (batch == null) {
      return List.of();
    }
    size -= batch.size();
    return batch;
  }
}
