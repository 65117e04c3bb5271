package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.OpalinePeer;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Work;

/** One number that every transaction increments. */
record HotCounter<T, N>(Peer<T, N, ?> peer, N count) {
  HotCounter(Peer<T, N, ?> peer) {
    this(peer, peer.number(0));
  }

  long increment() {
    return peer.update(tx -> peer.add(tx, count, 1));
  }

  long workAndCount() {
    return peer.update(tx -> {
      peer.accumulate(tx, count, 1);
      Work.forAbout(1_000);
      return 0;
    });
  }

  /** Opaline's additions commute. */
  void requireNoAbort() {
    if (peer instanceof OpalinePeer opaline && !OpalinePeer.FIRST_RELEASE) {
      long aborts = opaline.stm().statistics().aborts();
      if (aborts != 0) {
        throw new IllegalStateException("Blocks that only add have aborted " + aborts + " times");
      }
    }
  }

  void audit(long increments) {
    long counted = peer.read(tx -> peer.get(tx, count));
    if (counted != increments) {
      throw new IllegalStateException(increments + " increments came to " + counted);
    }
  }
}
