package dev.opaline.checker.live;

import dev.opaline.checker.Verdict;
import dev.opaline.checker.event.ValueKind;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;

/** Puts a trace that has versions through the live check. */
public final class Playback {
  private Playback() {}

  public static Verdict checkLastUse(Trace trace) {
    LiveCheck check = new LiveCheck();
    check.allowEarlyRelease();
    trace
        .variables()
        .forEach(x -> check.declare(x.index(), x.toString(), ValueKind.INTEGER, x.initial()));
    trace.events().forEach(event -> play(event, check));
    return check.verdict();
  }

  private static void play(Event event, LiveCheck check) {
    Txn txn = event.txn();
    int id = txn.index();
    if (txn.isPlain()) {
      if (event.kind() == Event.Kind.WRITE) {
        check.plainWrite(txn.thread(), event.variable().index(), event.value());
      }
      return;
    }
    switch (event.kind()) {
      case BEGIN -> check.begin(id, txn.thread(), txn.snapshot());
      case READ -> check.read(id, event.variable().index(), event.value());
      case WRITE -> check.write(id, event.variable().index(), event.value());
      case RELEASE -> check.release(id, event.variable().index());
      case DEPEND -> check.dependOn(id, event.value());
      case COMMIT -> check.commit(id, txn.version());
      case ABORT -> check.abort(id);
      default -> {}
    }
  }
}
