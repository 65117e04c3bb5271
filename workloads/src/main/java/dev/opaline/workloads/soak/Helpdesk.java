package dev.opaline.workloads.soak;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.TxnQueue;
import dev.opaline.workloads.soak.Soak.Event;
import java.util.random.RandomGenerator;

/**
 * Numbered requests in a short queue, which sleeping clerks must answer in order. Whoever asks then
 * sleeps on a ref that is written once, so that a lost wake-up leaves the thread stuck for good.
 */
final class Helpdesk implements Exercise {
  private static final int CAPACITY = 2;

  private record Request(long number, Ref<Boolean> answered) {}

  private final Stm stm;
  private final Logbook logbook;
  private final TxnQueue<Request> requests;
  final LongRef asked;
  private final LongRef served;
  private final Ref<Boolean> closed;

  Helpdesk(Stm stm, Logbook logbook) {
    this.stm = stm;
    this.logbook = logbook;
    this.requests = TxnQueue.bounded(stm, "requests", CAPACITY);
    this.asked = stm.longRef("asked", 0);
    this.served = stm.longRef("served", 0);
    this.closed = stm.ref("closed", false);
  }

  @Override
  public void step(RandomGenerator random) {
    Ref<Boolean> answered = stm.ref("answered", false);
    stm.named("ask")
        .atomic(tx -> requests.put(tx, new Request(asked.update(tx, n -> n + 1), answered)));
    if (random.nextBoolean()) {
      stm.withTimeout(Options.briefly(random)).atomic(tx -> tx.check(answered.get(tx)));
    } else {
      stm.uninterruptibly().atomic(tx -> tx.check(answered.get(tx)));
    }
  }

  /** Sleeps until it can answer a request, or returns false once the desk has closed. */
  boolean serve() {
    return stm.named("answer").compute(tx -> tx.orElse(this::answer, this::awaitClosing));
  }

  private boolean answer(Txn tx) {
    Request request = requests.take(tx);
    logbook.require(
        request.number() == served.update(tx, n -> n + 1), "a request was served out of turn");
    request.answered().set(tx, true);
    tx.afterCommit(() -> logbook.count(Event.ANSWERS));
    return true;
  }

  private boolean awaitClosing(Txn tx) {
    tx.check(closed.get(tx));
    return false;
  }

  void close() {
    stm.uninterruptibly().atomic(tx -> closed.set(tx, true));
  }

  @Override
  public void audit(Txn tx) {
    logbook.require(
        asked.get(tx) - served.get(tx) == requests.size(tx), "a request was lost or doubled");
  }
}
