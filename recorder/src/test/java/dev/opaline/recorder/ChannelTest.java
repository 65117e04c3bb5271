package dev.opaline.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ChannelTest {
  private static final int BATCHES = 3 * Channel.CAPACITY;
  private static final Event.Source SOURCE = new Event.Source("main", 1, null);

  private final List<Long> received = new ArrayList<>();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final Channel channel = Channel.open(batch -> {
    gate.join();
    received.add(batch.number);
  });

  @Test
  void aFullQueueHoldsTheSenderBackAndDropsNothing() {
    CompletableFuture<Void> sender = sendUntilHeldBack();
    gate.complete(null);
    sender.join();
    channel.close();
    assertThat(received).isEqualTo(LongStream.range(0, BATCHES).boxed().toList());
  }

  @Test
  void anInterruptedSenderDropsNothingAndKeepsItsFlag() {
    gate.complete(null);
    Threads.start(() -> {
          Thread.currentThread().interrupt();
          sendAll();
          assertThat(Thread.interrupted()).isTrue();
        })
        .join();
    channel.close();
    assertThat(received).hasSize(BATCHES);
  }

  @Test
  void aConsumerThatFailsLetsAWaitingSenderGo() {
    CompletableFuture<Void> sender = sendUntilHeldBack();
    gate.completeExceptionally(new OutOfMemoryError());
    sender.join();
    assertThatIllegalStateException()
        .isThrownBy(channel::close)
        .withRootCauseInstanceOf(OutOfMemoryError.class);
  }

  private CompletableFuture<Void> sendUntilHeldBack() {
    AtomicReference<Thread> thread = new AtomicReference<>(Thread.currentThread());
    CompletableFuture<Void> sender = Threads.start(() -> {
      thread.set(Thread.currentThread());
      sendAll();
    });
    Threads.until("the sender waits", () -> LockSupport.getBlocker(thread.get()) == channel);
    return sender;
  }

  private void sendAll() {
    for (int i = 0; i < BATCHES; i++) {
      channel.send(new Event(SOURCE, Event.Kind.BEGIN, null, i, null));
    }
  }
}
