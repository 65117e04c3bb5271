package dev.opaline.runtime;

import dev.opaline.AbortCause;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Sleeper;
import java.util.ArrayList;
import java.util.List;

/**
 * The blocks inside a thread's outermost one. One that fails loses its writes, but its reads stand.
 */
final class Nesting {
  /** Whether a nested block that is running may only read. */
  boolean readOnly;

  private final Runner runner;

  /** Those from {@link #size} on wait to be used again. */
  private final List<Frame> frames = new ArrayList<>();

  private int size;

  /** A nested block, and how things stood when it began. */
  private static final class Frame {
    long timeoutNanos;
    long outerTimeoutNanos;
    boolean outerReadOnly;
    int declarations;
    int hooks;
    long writesReported;
  }

  Nesting(Runner runner) {
    this.runner = runner;
  }

  Handle enter(Kind kind, Options options) {
    runner.requireActive();
    if (options.fenced()) {
      throw Misuse.fenceInBlock();
    }
    if (options.irrevocable() && !runner.transaction().tryBecomeIrrevocable()) {
      throw runner.transaction().doom(AbortCause.UPGRADE);
    }
    push(options.timeoutNanos());
    readOnly |= kind.isReadOnly();
    if (options.declaration() != null) {
      runner.transaction().footprint().narrow(options.declaration());
    }
    if (options.timeoutNanos() != Deadline.NEVER) {
      Deadline deadline = runner.deadline();
      deadline.nestedTimeoutNanos = Math.min(deadline.nestedTimeoutNanos, options.timeoutNanos());
    }
    return runner.grantAccess();
  }

  private void push(long timeoutNanos) {
    if (size == frames.size()) {
      frames.add(new Frame());
    }
    Frame frame = frames.get(size);
    Transaction whole = runner.transaction;
    frame.timeoutNanos = timeoutNanos;
    frame.outerTimeoutNanos = whole == null ? Deadline.NEVER : whole.deadline().nestedTimeoutNanos;
    frame.outerReadOnly = readOnly;
    frame.declarations = whole == null || whole.footprint == null ? 0 : whole.footprint.depth();
    frame.hooks = whole == null || whole.hooks == null ? 0 : whole.hooks.mark();
    frame.writesReported = runner.reporter == null ? 0 : runner.reporter.writes();
    runner.attempt.open(size);
    // If the stack overflows from here on, the enclosing block's next access rolls this one back.
    runner.handle().access = Handle.CHECKED;
    size++;
    runner.depth++;
  }

  /** Ends the innermost block, which has returned. */
  void keep() {
    Frame frame = frames.get(size - 1);
    runner.attempt.keep(size - 1);
    popTo(size - 1, frame);
    runner.depth--;
    runner.grantAccess();
    Transaction whole = runner.transaction;
    if (size == 0 && whole != null && whole.footprint != null) {
      whole.footprint.handOnHeldBack();
    }
  }

  /**
   * Ends the innermost block, which has thrown, and returns what the enclosing one should get.
   *
   * <p>The whole transaction sleeps when a timed block retries, and runs again when the timeout is
   * over. That next retry becomes an exception here, where the enclosing block can catch it.
   */
  Throwable fail(Throwable thrown) {
    int level = runner.depth - 1;
    Transaction whole = runner.transaction;
    long timeoutNanos = level < size ? frames.get(level).timeoutNanos : Deadline.NEVER;
    if (timeoutNanos == Deadline.NEVER || whole == null || !whole.isRetrying()) {
      runner.repair();
      return thrown;
    }
    boolean timedOut = whole.deadline().hasRunOutInNestedBlock();
    runner.repair();
    if (timedOut) {
      whole.resume();
      return whole.deadline().timedOut(Sleeper.WAITING);
    }
    whole.sleep().nestedBlockRetried(timeoutNanos);
    return thrown;
  }

  /** Undoes the blocks that are no longer running. Another call can carry on after an overflow. */
  void rollBack() {
    int level = runner.depth - 1;
    if (level < size) {
      Frame frame = frames.get(level);
      runner.attempt.rollBack(level);
      if (runner.transaction != null && runner.transaction.hooks != null) {
        runner.transaction.hooks.rollBack(frame.hooks);
      }
      if (runner.reporter != null) {
        runner.reporter.keepFirstWrites(frame.writesReported);
      }
      popTo(level, frame);
    }
    runner.grantAccess();
  }

  private void popTo(int level, Frame frame) {
    Transaction whole = runner.transaction;
    if (whole != null) {
      whole.deadline().nestedTimeoutNanos = frame.outerTimeoutNanos;
      if (whole.footprint != null) {
        whole.footprint.widenTo(frame.declarations);
      }
    }
    readOnly = frame.outerReadOnly;
    size = level;
  }

  void clear() {
    readOnly = false;
    size = 0;
  }
}
