package dev.opaline.recorder;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.event.EventSink;
import dev.opaline.observer.ThreadObserver;
import dev.opaline.observer.ValueType;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Records any other STM, for a {@link dev.opaline.checker.Checker} to judge afterwards. The threads
 * that run its transactions say what they do. It is safe for any number of them.
 *
 * <pre>{@code
 * try (ForeignRecorder recorder = Recorder.builder().keepHistory(true).startForeign()) {
 *   Variable x = recorder.variable("x", 0);
 *
 *   Attempt attempt = recorder.begin();     // on each thread, around each attempt
 *   attempt.read(x, 0);
 *   attempt.write(x, 1);
 *   attempt.requestCommit();
 *   attempt.commit();
 *
 *   History history = recorder.finish().history().orElseThrow();
 * }
 * }</pre>
 *
 * <p>A recorded attempt must contain the real one, or the history will claim a real-time order that
 * there never was. Checking is much quicker if no value is written to one variable twice.
 */
public final class ForeignRecorder implements AutoCloseable {
  private final Recorder recorder;
  private final Set<String> names = ConcurrentHashMap.newKeySet();

  /** Holds only running attempts, so that a dead thread costs nothing. */
  private final ConcurrentHashMap<Thread, Attempt> running = new ConcurrentHashMap<>();

  ForeignRecorder(Recorder recorder) {
    this.recorder = recorder;
  }

  /**
   * Declares a variable. Values are numbers: give each object a number of its own.
   *
   * @throws IllegalArgumentException if the name is taken
   */
  public Variable variable(String name, long initial) {
    if (!names.add(requireNonNull(name, "name"))) {
      throw new IllegalArgumentException("There is already a variable named " + name
          + ". Keep the Variable, or choose another name.");
    }
    return new Variable(this, name, new RefToken(name, ValueType.INTEGER, initial, null));
  }

  /**
   * An attempt begins on the calling thread. Call this before the STM takes its snapshot, and again
   * for each retry.
   *
   * @throws IllegalStateException if the thread's last attempt has not ended
   */
  public Attempt begin() {
    Attempt attempt = new Attempt(this, recorder.forCurrentThread());
    if (running.putIfAbsent(attempt.thread, attempt) != null) {
      throw new IllegalStateException("This thread's last attempt has not ended. Call commit() or"
          + " abort() on it first; a nested block is part of the attempt around it.");
    }
    attempt.log.begin(EventSink.NO_SNAPSHOT);
    return attempt;
  }

  /** As {@link Recorder#finish}. The report has counts and perhaps a history, but no verdict. */
  public Report finish() throws IOException {
    return recorder.finish();
  }

  /** Calls {@link #finish}, unless that has been done. */
  @Override
  public void close() throws IOException {
    recorder.close();
  }

  /** Stands for one of the other STM's variables. */
  public static final class Variable {
    private final ForeignRecorder owner;
    private final String name;
    private final RefToken token;

    private Variable(ForeignRecorder owner, String name, RefToken token) {
      this.owner = owner;
      this.name = name;
      this.token = token;
    }

    /** Returns its name. */
    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * One run of a transaction's block, for the thread that began it. A call from another thread or
   * out of order throws {@link IllegalStateException}, and records nothing.
   */
  public static final class Attempt {
    private final ForeignRecorder owner;
    private final ThreadObserver log;
    private final Thread thread = Thread.currentThread();
    private boolean requested;
    private @Nullable String ending;

    private Attempt(ForeignRecorder owner, ThreadObserver log) {
      this.owner = owner;
      this.log = log;
    }

    /** It has read this value. */
    public void read(Variable variable, long value) {
      requireInBlock("read");
      log.read(token(variable), value, null);
    }

    /** It has written this value. */
    public void write(Variable variable, long value) {
      requireInBlock("write");
      log.write(token(variable), value, null);
    }

    /** Its block is over. Call this before the STM can make any of its writes visible. */
    public void requestCommit() {
      requireInBlock("requestCommit");
      requested = true;
      log.tryCommit();
    }

    /** It has committed. Call this after {@link #requestCommit}, once the STM has said so. */
    public void commit() {
      requireUnended("commit");
      if (!requested) {
        throw new IllegalStateException("commit() came without requestCommit(). Call that at the"
            + " end of the block, before the STM makes the writes visible.");
      }
      end("committed");
      log.commit(0);
    }

    /** It has ended without effect, with or without asking to commit. */
    public void abort() {
      requireUnended("abort");
      end("aborted");
      log.abort();
    }

    private void end(String how) {
      ending = how;
      owner.running.remove(thread);
    }

    private RefToken token(Variable variable) {
      if (requireNonNull(variable, "variable").owner != owner) {
        throw new IllegalArgumentException(
            variable + " belongs to another recorder. Declare it with this one.");
      }
      return variable.token;
    }

    private void requireInBlock(String call) {
      requireUnended(call);
      if (requested) {
        throw new IllegalStateException(
            call + "() came after requestCommit(). Only commit() or abort() can follow that.");
      }
    }

    private void requireUnended(String call) {
      if (Thread.currentThread() != thread) {
        throw new IllegalStateException(
            "%s() came from thread %s, but the attempt began on %s. Make all its calls there."
                .formatted(call, Thread.currentThread().getName(), thread.getName()));
      }
      if (ending != null) {
        throw new IllegalStateException(
            "%s() came after the attempt had %s. Call begin() for each attempt, retries too."
                .formatted(call, ending));
      }
    }
  }
}
