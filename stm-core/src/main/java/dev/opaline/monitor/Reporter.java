package dev.opaline.monitor;

import static java.util.Objects.requireNonNull;

import dev.opaline.cell.Cell;
import dev.opaline.observer.ThreadObserver;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Tells a thread's observer about its attempts, and keeps the calls well formed. */
public final class Reporter {
  public final ThreadObserver observer;

  /** Numbers a memory's commits, in the serial order that its engine claims. */
  public final AtomicLong order;

  /** That of the transaction whose attempt begins next. */
  public @Nullable String name;

  /** Whether the observer has been told of an attempt's beginning but not of its end. */
  private boolean open;

  /** How many of the writes reported in this attempt still stand. */
  private long writes;

  public Reporter(ThreadObserver observer, AtomicLong order) {
    this.observer = observer;
    this.order = order;
  }

  /** Reports a beginning, after all commits that have taken their places. */
  public void begin() {
    writes = 0;
    if (name != null) {
      observer.named(name);
    }
    observer.begin(order.get());
    open = true;
  }

  public void read(Cell cell, long bits, @Nullable Object object) {
    observer.read(tokenOf(cell), bits, object);
  }

  public void write(Cell cell, long bits, @Nullable Object object) {
    observer.write(tokenOf(cell), bits, object);
    writes++;
  }

  public void release(Cell cell) {
    observer.release(tokenOf(cell));
  }

  public long writes() {
    return writes;
  }

  public void keepFirstWrites(long count) {
    if (writes > count) {
      observer.undo(writes - count);
      writes = count;
    }
  }

  /** Reports a commit, unless it has been. */
  public void commit(long place) {
    if (open) {
      open = false;
      observer.commit(place);
    }
  }

  /** Reports an abort, unless the attempt's end has been reported. */
  public void abort() {
    if (open) {
      open = false;
      observer.abort();
    }
  }

  /** Every cell of an observed memory has one. */
  public static Object tokenOf(Cell cell) {
    return requireNonNull(cell.token());
  }
}
