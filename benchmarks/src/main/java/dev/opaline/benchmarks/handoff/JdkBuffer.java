package dev.opaline.benchmarks.handoff;

import java.util.concurrent.BlockingQueue;

/** A queue from the JDK. */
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
