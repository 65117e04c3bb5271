package dev.opaline.checker.history;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.Call;
import org.jspecify.annotations.Nullable;

/** One step of a {@link Trace}. Events are compared by identity. */
public final class Event {
  /** What happens. A plain access is a read or write whose {@link Txn} is plain. */
  public enum Kind {
    BEGIN,
    READ,
    WRITE,
    CALL,
    RELEASE,

    /** A hint: the transaction sees what was released by the one whose version is the value. */
    DEPEND,
    REQUEST_COMMIT,
    COMMIT,
    ABORT,
    FENCE_BEGIN,
    FENCE_END
  }

  private final int time;
  private final Kind kind;
  private final Txn txn;
  private final @Nullable Variable variable;
  private final long value;
  private final @Nullable Call call;
  private final int line;

  Event(
      int time,
      Kind kind,
      Txn txn,
      @Nullable Variable variable,
      long value,
      @Nullable Call call,
      int line) {
    this.time = time;
    this.kind = kind;
    this.txn = txn;
    this.variable = variable;
    this.value = value;
    this.call = call;
    this.line = line;
  }

  /** Its index in the trace. */
  public int time() {
    return time;
  }

  public Kind kind() {
    return kind;
  }

  public Txn txn() {
    return txn;
  }

  /** Only for a read, write, call or release. */
  public Variable variable() {
    return requireNonNull(variable);
  }

  public long value() {
    return value;
  }

  /**
   * Only for a call, and for the read and the write that {@link ListVersions} makes of an append.
   */
  public Call call() {
    return requireNonNull(call);
  }

  /** Whether it appends to a list, or is the read or the write that stands for that. */
  public boolean isAppend() {
    return call != null && call.method().equals("append");
  }

  /** Its line in the file, or 0. */
  public int line() {
    return line;
  }

  /** Says who did what, as in "T1 read 5 from x" or "p made a plain read of 5 from x". */
  public String clause() {
    if (!txn.isPlain()) {
      return txn + " " + this;
    }
    return txn.host().thread() + " " + (variable == null ? this : "made a " + asPlainAccess());
  }

  String asPlainAccess() {
    return (kind == Kind.READ ? "plain read of %s from %s" : "plain write of %s to %s")
        .formatted(variable().show(value), variable);
  }

  /** Says what its transaction or thread did, as in "read 5 from x". */
  @Override
  public String toString() {
    return switch (kind) {
      case BEGIN -> "began";
      case READ ->
        call == null
            ? "read " + variable().show(value) + " from " + variable
            : "appended " + call.argument() + " to " + variable + " after "
                + variable().show(value);
      case WRITE ->
        call == null
            ? "wrote " + variable().show(value) + " to " + variable
            : "appended " + call.argument() + " to " + variable;
      case CALL -> "called " + variable + "." + call;
      case RELEASE -> "released " + variable;
      case DEPEND -> "depended on version " + value;
      case REQUEST_COMMIT -> "asked to commit";
      case COMMIT -> "committed";
      case ABORT -> "aborted";
      case FENCE_BEGIN -> "began a fence";
      case FENCE_END -> "ended a fence";
    };
  }
}
