import dev.opaline.*;
import dev.opaline.collections.*;
import java.util.concurrent.*;

class Waits {
  Stm stm;
  LongRef x;
  final BlockingQueue<String> plain = new LinkedBlockingQueue<>();

  void mistakes(Thread thread, CountDownLatch latch, Future<Long> future) throws Exception {
    stm.atomic(tx -> Thread.sleep(1)); // StmWait
    stm.atomic(tx -> TimeUnit.SECONDS.sleep(1)); // StmWait
    stm.atomic(tx -> thread.join()); // StmWait
    stm.atomic(tx -> wait()); // StmWait
    stm.atomic(tx -> latch.await()); // StmWait
    stm.atomic(tx -> x.set(tx, future.get())); // StmWait
    stm.compute(tx -> plain.take()); // StmWait
  }

  void cures(TxnQueue<String> queue, CompletableFuture<Long> future) throws Exception {
    stm.compute(tx -> x.get(tx) == 0 ? tx.retry() : null);
    stm.compute(tx -> queue.take(tx));
    stm.compute(tx -> queue.asQueue().take());
    stm.atomic(tx -> tx.afterCommit(future::join));
    stm.irrevocable().atomic(tx -> Thread.sleep(1));
    stm.compute(tx -> future.isDone() ? future.join() : 0);
    stm.compute(tx -> String.join(",", "a"));
  }
}
