package dev.opaline.recorder;

import static java.util.Objects.requireNonNull;

import dev.opaline.observer.ThreadObserver;
import dev.opaline.recorder.Event.Kind;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one thread's events into batches.
 *
 * <p>The channel's order is the history's real-time order, with no clock to be reordered with the
 * accesses. An event whose place in that order matters is sent at once. A transaction's reads and
 * writes wait for the next such event, which only makes them seem to take longer.
 */
final class ThreadLog implements ThreadObserver {
  private static final int MAX_BATCH = 64;
  private static final AtomicLong SOURCES = new AtomicLong();

  private final Event.Source source;
  private final Channel channel;

  /** Whether the time of a request to commit matters. To the live check it does not. */
  private final boolean timesRequests;

  private @Nullable Event first;
  private @Nullable Event last;
  private int size;

  ThreadLog(String thread, Channel channel, boolean timesRequests) {
    this.source = new Event.Source(thread, SOURCES.incrementAndGet());
    this.channel = channel;
    this.timesRequests = timesRequests;
  }

  @Override
  public void begin(long snapshot) {
    log(Kind.BEGIN, snapshot);
  }

  @Override
  public void extend(long snapshot) {
    log(Kind.EXTEND, snapshot);
  }

  @Override
  public void read(Object ref, long bits, @Nullable Object object) {
    log(Kind.READ, (RefToken) ref, bits, object);
  }

  @Override
  public void write(Object ref, long bits, @Nullable Object object) {
    log(Kind.WRITE, (RefToken) ref, bits, object);
  }

  @Override
  public void undo(long writes) {
    log(Kind.UNDO, writes);
  }

  @Override
  public void release(Object ref) {
    log(Kind.RELEASE, (RefToken) ref, 0, null);
  }

  @Override
  public void dependOn(long version) {
    log(Kind.DEPEND, version);
  }

  @Override
  public void tryCommit() {
    if (timesRequests) {
      log(Kind.TRY_COMMIT, 0);
    }
  }

  @Override
  public void commit(long version) {
    log(Kind.COMMIT, version);
  }

  @Override
  public void abort() {
    log(Kind.ABORT, 0);
  }

  @Override
  public void plainRead(Object ref, long bits, @Nullable Object object) {
    log(Kind.PLAIN_READ, (RefToken) ref, bits, object);
  }

  @Override
  public void plainWrite(Object ref, long bits, @Nullable Object object) {
    log(Kind.PLAIN_WRITE, (RefToken) ref, bits, object);
  }

  @Override
  public void fenceBegin() {
    log(Kind.FENCE_BEGIN, 0);
  }

  @Override
  public void fenceEnd(boolean completed) {
    log(completed ? Kind.FENCE_END : Kind.FENCE_CANCEL, 0);
  }

  private void log(Kind kind, long number) {
    log(kind, null, number, null);
  }

  private void log(Kind kind, @Nullable RefToken ref, long number, @Nullable Object object) {
    try {
      // Left to wait, the read of a released value might seem to follow its writer's commit.
      boolean early = last != null && last.kind == Kind.DEPEND;
      Event event = new Event(source, kind, ref, number, object);
      if (last == null) {
        first = event;
      } else {
        last.next = event;
      }
      last = event;
      size++;
      if (early || !kind.mayWait() || (size >= MAX_BATCH && kind != Kind.DEPEND)) {
        flush();
      }
    } catch (Throwable lost) {
      // An observer must not throw: the engine may be halfway through a commit.
      channel.failure = lost;
    }
  }

  private void flush() {
    Event batch = requireNonNull(first);
    first = null;
    last = null;
    size = 0;
    channel.send(batch);
  }
}
