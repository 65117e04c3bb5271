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

  /**
   * What all logs of one recorder share.
   *
   * @param timesRequests whether the time of a request to commit matters; to live checks it does
   *     not
   * @param findsSites whether to look up where each access comes from
   */
  record Setup(Channel channel, Roster roster, boolean timesRequests, boolean findsSites) {}

  private final Event.Source source;
  private final Channel channel;
  private final Setup setup;

  /** The number of the asynchronous fence that this log is for, or 0. */
  private final long asyncFence;

  private @Nullable Event first;
  private @Nullable Event last;
  private int size;

  /** That of the attempt that is about to begin. */
  private @Nullable String name;

  /** Makes a log of the calling thread, or else of the asynchronous fence with this number. */
  ThreadLog(Setup setup, long asyncFence) {
    this.source = new Event.Source(setup.roster().enrol(), SOURCES.incrementAndGet(), null);
    this.channel = setup.channel();
    this.setup = setup;
    this.asyncFence = asyncFence;
  }

  @Override
  public void named(String name) {
    this.name = name;
  }

  @Override
  public void begin(long snapshot) {
    log(Kind.BEGIN, snapshot);
    name = null;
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
    if (setup.timesRequests()) {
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
    log(asyncFence == 0 ? Kind.FENCE_BEGIN : Kind.ASYNC_FENCE_BEGIN, asyncFence);
  }

  @Override
  public void fenceEnd(boolean completed) {
    if (asyncFence == 0) {
      log(completed ? Kind.FENCE_END : Kind.FENCE_CANCEL, 0);
    } else {
      log(completed ? Kind.ASYNC_FENCE_END : Kind.ASYNC_FENCE_CANCEL, asyncFence);
    }
  }

  private void log(Kind kind, long number) {
    log(kind, null, number, null);
  }

  private void log(Kind kind, @Nullable RefToken ref, long number, @Nullable Object object) {
    try {
      // Left to wait, the read of a released value might seem to follow its writer's commit.
      boolean early = last != null && last.kind == Kind.DEPEND;
      setup.roster().before(kind);
      Event.Source from =
          name == null ? source : new Event.Source(source.thread(), source.id(), name);
      Event event = locate(new Event(from, kind, ref, number, object));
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

  private Event locate(Event event) {
    StackTraceElement site = setup.findsSites() && event.kind.hasSite() ? CallSite.find() : null;
    return site == null ? event : new Event.Located(event, site);
  }

  private void flush() {
    Event batch = requireNonNull(first);
    first = null;
    last = null;
    size = 0;
    channel.send(batch);
  }
}
