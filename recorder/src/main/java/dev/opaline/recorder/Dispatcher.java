package dev.opaline.recorder;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.opaline.checker.event.EventSink;

/** Turns batches of events into a history for the sinks. For the recorder's thread. */
final class Dispatcher {
  private final EventSink[] sinks;
  private final Numbering numbering;

  /** For each source that is in a transaction, that transaction's number. */
  private final LongLongHashMap running = new LongLongHashMap();

  private long begun;
  private long commits;
  private long aborts;

  Dispatcher(EventSink[] sinks) {
    this.sinks = sinks;
    this.numbering = new Numbering(sinks);
  }

  void dispatch(Event batch) {
    long source = batch.source.id();
    long txn = running.get(source);
    for (Event event = batch; event != null; event = event.next) {
      switch (event.kind) {
        case BEGIN -> {
          txn = ++begun;
          running.put(source, txn);
        }
        case COMMIT -> {
          commits++;
          running.remove(source);
        }
        case ABORT -> {
          aborts++;
          running.remove(source);
        }
        default -> {}
      }
      long variable = event.ref == null ? 0 : numbering.variable(event.ref);
      long number = numbering.value(event.number, event.object);
      for (EventSink sink : sinks) {
        if (event instanceof Event.Located located) {
          sink.at(located.site);
        }
        event.kind.tell(sink, event.source, txn, variable, number);
      }
    }
  }

  long begun() {
    return begun;
  }

  long commits() {
    return commits;
  }

  long aborts() {
    return aborts;
  }
}
