package dev.opaline.checker.history;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction of a {@link Trace}, with the times of its turning points. Each plain access, and
 * each end of a fence, is a <em>plain</em> one, which begins and commits at its only event.
 */
public final class Txn {
  /** The time of what does not happen. */
  public static final int NEVER = Integer.MAX_VALUE;

  /** Stands for a snapshot or version that the history does not give. */
  public static final long UNCLAIMED = -1;

  /** Where a transaction stands at some time. */
  public enum Status {
    LIVE,
    COMMIT_PENDING,
    COMMITTED,
    ABORTED
  }

  final List<Event> events = new ArrayList<>(4);
  int request = NEVER;
  int end = NEVER;
  boolean commits;
  long snapshot = UNCLAIMED;
  long version = UNCLAIMED;

  @Nullable
  Txn block;

  private final int index;
  private final @Nullable String name;
  private final String thread;
  private final int begin;
  private final @Nullable Txn previous;

  /** A plain one is given no name. */
  Txn(int index, @Nullable String name, String thread, int begin, @Nullable Txn previous) {
    this.index = index;
    this.name = name;
    this.thread = thread;
    this.begin = begin;
    this.previous = previous;
  }

  /** Its index in the trace's transactions, which are in the order of their beginnings. */
  public int index() {
    return index;
  }

  /** Such as "T3", or "p's plain read of 5 from x" for a plain one. */
  public String name() {
    if (name != null) {
      return name;
    }
    Event only = events.get(0);
    String owner = host().thread + "'s ";
    return switch (only.kind()) {
      case FENCE_BEGIN -> owner + "fence";
      case FENCE_END -> "the end of " + owner + "fence";
      default -> owner + only.asPlainAccess();
    };
  }

  /** Itself, or for a plain access inside a block, that block's transaction. */
  public Txn host() {
    return block == null ? this : block;
  }

  public String thread() {
    return thread;
  }

  public boolean isPlain() {
    return name == null;
  }

  /** The last one that its thread had ended when it began. */
  public @Nullable Txn previous() {
    return previous;
  }

  /** All its events, in order. */
  public List<Event> events() {
    return events;
  }

  public int begin() {
    return begin;
  }

  /** When it asks to commit. */
  public int request() {
    return request;
  }

  /** When it commits or aborts. */
  public int end() {
    return end;
  }

  /** The last snapshot that the engine claims it read from. A hint, never to be trusted. */
  public long snapshot() {
    return snapshot;
  }

  /** The version that the engine claims for its writes. A hint, never to be trusted. */
  public long version() {
    return version;
  }

  /** Its status at the end of the trace. */
  public Status status() {
    return statusAfter(NEVER);
  }

  /** Its status after the first {@code length} events. */
  public Status statusAfter(int length) {
    if (end < length) {
      return commits ? Status.COMMITTED : Status.ABORTED;
    }
    return request < length ? Status.COMMIT_PENDING : Status.LIVE;
  }

  /** Its reads, writes and calls among the first {@code length} events. */
  public List<Event> operationsAfter(int length) {
    List<Event> operations = new ArrayList<>(events.size());
    for (Event event : events) {
      Event.Kind kind = event.kind();
      boolean operation =
          kind == Event.Kind.READ || kind == Event.Kind.WRITE || kind == Event.Kind.CALL;
      if (operation && event.time() < length) {
        operations.add(event);
      }
    }
    return operations;
  }

  @Override
  public String toString() {
    return name();
  }
}
