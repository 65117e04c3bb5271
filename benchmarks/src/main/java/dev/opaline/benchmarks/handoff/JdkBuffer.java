package dev.opaline.benchmarks.handoff;

import java.util.concurrent.BlockingQueue;

/** A queue with the JDK's interface. */
record JdkBuffer(BlockingQueue<Long> queue) implements Buffer {
  @Override
  public void put(long item) throws InterruptedException {
    queue.put(item);
  }

  @Override
  public long take() throws InterruptedException {
    return queue.take();
  }
}
