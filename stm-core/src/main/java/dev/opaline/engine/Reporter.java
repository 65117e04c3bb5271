package dev.opaline.engine;

import dev.opaline.observer.ThreadObserver;
import org.jspecify.annotations.Nullable;

/** Tells a thread's observer about its attempts, and keeps the calls well formed. */
public final class Reporter {
  final ThreadObserver observer;

  /** Whether the observer has been told of an attempt's beginning but not of its end. */
  private boolean open;

  /** How many of the writes reported in this attempt still stand. */
  private long writes;

  Reporter(ThreadObserver observer) {
    this.observer = observer;
  }

  public void begin(long snapshot) {
    writes = 0;
    observer.begin(snapshot);
    open = true;
  }

  public void extend(long snapshot) {
    observer.extend(snapshot);
  }

  public void dependOn(long version) {
    observer.dependOn(version);
  }

  public void release(Cell cell) {
    observer.release(cell.token());
  }

  public void commit(long version) {
    open = false;
    observer.commit(version);
  }

  void write(Cell cell, long bits, @Nullable Object object) {
    observer.write(cell.token(), bits, object);
    writes++;
  }

  long writes() {
    return writes;
  }

  void keepFirstWrites(long count) {
    if (writes > count) {
      observer.undo(writes - count);
      writes = count;
    }
  }

  void abortIfOpen() {
    if (open) {
      open = false;
      observer.abort();
    }
  }
}
