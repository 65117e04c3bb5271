package dev.opaline.recorder;

import dev.opaline.checker.event.EventSink;
import org.jspecify.annotations.Nullable;

/** One call to a {@link ThreadLog}, linked to the next in its batch. */
sealed class Event {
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
    FENCE_CANCEL,
    ASYNC_FENCE_BEGIN,
    ASYNC_FENCE_END,
    ASYNC_FENCE_CANCEL,
    THREAD_SEEN,
    THREAD_ENDED,
    SYNCHRONIZE,
    SYNC;

    /** Whether its place in the real-time order is of no matter. */
    boolean mayWait() {
      return this == READ || this == WRITE || this == UNDO || this == DEPEND;
    }

    /** Whether the report of a race may have to say where it came from. */
    boolean hasSite() {
      return switch (this) {
        case BEGIN, READ, WRITE, PLAIN_READ, PLAIN_WRITE -> true;
        default -> false;
      };
    }

    void tell(EventSink sink, Source source, long txn, long variable, long number) {
      String thread = source.thread();
      switch (this) {
        case BEGIN -> sink.begin(txn, thread, number, source.transaction());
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
        case ASYNC_FENCE_BEGIN -> sink.asyncFenceBegin(thread + "/fence" + number, thread);
        case ASYNC_FENCE_END -> sink.asyncFenceEnd(thread + "/fence" + number);
        case ASYNC_FENCE_CANCEL -> sink.fenceEnd(thread + "/fence" + number, false);
        case THREAD_SEEN -> sink.threadSeen(thread);
        case THREAD_ENDED -> sink.threadEnded(thread);
        case SYNCHRONIZE -> sink.synchronize();
        case SYNC -> sink.sync(thread);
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

  /** Makes an event that says something about a thread, and belongs to no transaction. */
  static Event about(String thread, Kind kind) {
    return new Event(new Source(thread, 0, null), kind, null, 0, null);
  }

  /**
   * The thread that events come from, and the number of its log.
   *
   * @param transaction for a beginning, the name that the program has given
   */
  record Source(String thread, long id, @Nullable String transaction) {}

  /** An event with its place in the source. Others do without the field, and stay smaller. */
  static final class Located extends Event {
    final StackTraceElement site;

    Located(Event event, StackTraceElement site) {
      super(event.source, event.kind, event.ref, event.number, event.object);
      this.site = site;
    }
  }
}
