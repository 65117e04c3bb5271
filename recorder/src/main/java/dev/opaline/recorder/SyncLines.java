package dev.opaline.recorder;

import dev.opaline.recorder.Event.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes batches on, with the {@code sync} events that state in a history how starts, joins and
 * declared synchronization order its threads. For the recorder's thread.
 *
 * <p>A history puts all syncs, plain accesses and fences in one chain. A thread needs a sync to put
 * its ended transactions before later plain accesses, and one to put its next transaction after
 * earlier ones. No other is added, since each hides races from the history's reader.
 *
 * <p>A sync cannot stand inside a transaction. If its thread is in one, it goes before that one's
 * beginning, and so batches are held back while a transaction runs.
 */
final class SyncLines {
  /** Bounds the memory that one long transaction can tie up. */
  static final int MOST_EVENTS_HELD = 1 << 16;

  private static final class Held {
    final Event batch;
    final int size;
    boolean awaitsEnd;
    boolean syncFirst;

    Held(Event batch, int size) {
      this.batch = batch;
      this.size = size;
    }
  }

  private static final class Strand {
    final String name;

    /** The beginning of its running transaction. */
    @Nullable
    Held begin;

    /** Whether it has ended a transaction since its last place in the chain. */
    boolean ahead;

    /** How many plain accesses it is known to come after, and how many it should. */
    long plainSeen;

    long plainDue;

    Strand(String name) {
      this.name = name;
    }
  }

  private final Consumer<Event> next;
  private final Map<String, Strand> strands = new HashMap<>();
  private final Set<Strand> ahead = new LinkedHashSet<>();
  private final Deque<Held> held = new ArrayDeque<>();
  private int eventsHeld;
  private long plainAccesses;
  private long plainDueToAll;

  SyncLines(Consumer<Event> next) {
    this.next = next;
  }

  void accept(Event batch) {
    // Only the last event of a batch can be one whose place matters.
    Event last = batch;
    int size = 1;
    for (; last.next != null; last = last.next) {
      size++;
    }
    Held entry = new Held(batch, size);
    switch (last.kind) {
      case THREAD_SEEN -> seen(last.source.thread());
      case THREAD_ENDED -> ended(last.source.thread());
      case SYNCHRONIZE -> {
        syncAllAhead();
        plainDueToAll = plainAccesses;
      }
      case ASYNC_FENCE_END -> plainDueToAll = plainAccesses;
      case BEGIN -> begin(strand(last), entry);
      case COMMIT, ABORT -> end(strand(last));
      case PLAIN_READ, PLAIN_WRITE -> {
        plainAccesses++;
        joinChain(strand(last));
      }
      case FENCE_BEGIN, FENCE_END -> joinChain(strand(last));
      default -> {}
    }
    hold(entry);
    while (!held.isEmpty() && (!held.getFirst().awaitsEnd || eventsHeld > MOST_EVENTS_HELD)) {
      passOnFirst();
    }
  }

  /** Passes on all that is held back. */
  void flush() {
    while (!held.isEmpty()) {
      passOnFirst();
    }
  }

  private void seen(String thread) {
    syncAllAhead();
    Strand strand = new Strand(thread);
    strand.plainDue = plainAccesses;
    strands.put(thread, strand);
  }

  private void ended(String thread) {
    Strand strand = strands.remove(thread);
    if (strand != null) {
      if (ahead.remove(strand)) {
        sync(strand);
      }
      plainDueToAll = plainAccesses;
    }
  }

  private void begin(Strand strand, Held begin) {
    if (strand.plainSeen < Math.max(strand.plainDue, plainDueToAll)) {
      begin.syncFirst = true;
      joinChain(strand);
    }
    begin.awaitsEnd = strand.ahead;
    strand.begin = begin;
  }

  private void end(Strand strand) {
    if (strand.begin != null) {
      strand.begin.awaitsEnd = false;
      strand.begin = null;
    }
    if (!strand.ahead) {
      strand.ahead = true;
      ahead.add(strand);
    }
  }

  private void joinChain(Strand strand) {
    if (strand.begin == null) {
      strand.plainSeen = plainAccesses;
      strand.ahead = false;
      ahead.remove(strand);
    }
  }

  private void syncAllAhead() {
    ahead.forEach(this::sync);
    ahead.clear();
  }

  private void sync(Strand strand) {
    strand.ahead = false;
    if (strand.begin == null) {
      hold(new Held(Event.about(strand.name, Kind.SYNC), 1));
    } else {
      // If the beginning has been passed on already, the history does without.
      strand.begin.syncFirst = true;
      strand.begin.awaitsEnd = false;
    }
  }

  private void hold(Held entry) {
    held.addLast(entry);
    eventsHeld += entry.size;
  }

  private void passOnFirst() {
    Held first = held.removeFirst();
    eventsHeld -= first.size;
    if (first.syncFirst) {
      next.accept(Event.about(first.batch.source.thread(), Kind.SYNC));
    }
    next.accept(first.batch);
  }

  private Strand strand(Event event) {
    return strands.computeIfAbsent(event.source.thread(), Strand::new);
  }
}
