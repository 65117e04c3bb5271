package dev.opaline.recorder;

import dev.opaline.checker.event.EventSink;
import org.jspecify.annotations.Nullable;

/** One call to a {@link ThreadLog}, linked to the next in its batch. */
final class Event {
  enum Kind {
    BEGIN,
    EXTEND,
    READ,
    WRITE,
    UNDO,
    RELEASE,
    DEPEND,
    TRY_COMMIT,
    COMMIT,
    ABORT,
    PLAIN_READ,
    PLAIN_WRITE,
    FENCE_BEGIN,
    FENCE_END,
    FENCE_CANCEL;

    /** Whether its place in the real-time order is of no matter. */
    boolean mayWait() {
      return this == READ || this == WRITE || this == UNDO || this == DEPEND;
    }

    void tell(EventSink sink, String thread, long txn, long variable, long number) {
      switch (this) {
        case BEGIN -> sink.begin(txn, thread, number);
        case EXTEND -> sink.extend(txn, number);
        case READ -> sink.read(txn, variable, number);
        case WRITE -> sink.write(txn, variable, number);
        case UNDO -> sink.undo(txn, number);
        case RELEASE -> sink.release(txn, variable);
        case DEPEND -> sink.dependOn(txn, number);
        case TRY_COMMIT -> sink.tryCommit(txn);
        case COMMIT -> sink.commit(txn, number);
        case ABORT -> sink.abort(txn);
        case PLAIN_READ -> sink.plainRead(thread, variable, number);
        case PLAIN_WRITE -> sink.plainWrite(thread, variable, number);
        case FENCE_BEGIN -> sink.fenceBegin(thread);
        case FENCE_END -> sink.fenceEnd(thread, true);
        case FENCE_CANCEL -> sink.fenceEnd(thread, false);
      }
    }
  }

  final Source source;
  final Kind kind;
  final @Nullable RefToken ref;

  /** The bits of an access's value, or else the version or count that the kind calls for. */
  final long number;

  final @Nullable Object object;

  @Nullable
  Event next;

  Event(Source source, Kind kind, @Nullable RefToken ref, long number, @Nullable Object object) {
    this.source = source;
    this.kind = kind;
    this.ref = ref;
    this.number = number;
    this.object = object;
  }

  /** The thread that events come from. */
  record Source(String thread, long id) {}
}
