package dev.opaline.fences;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParticipantsTest {
  private final Participants participants = new Participants();

  @Test
  void abandonedParticipantsAreSweptWithoutAnyFence() {
    comeAndGo(10_000);

    assertThat(participants.size()).isLessThan(2 * Participants.IDLE_ALLOWANCE);
  }

  @Test
  void fenceSweepsACrowdThatHasGoneIdle() {
    List<Participant> crowd = Stream.generate(participants::join).limit(1_000).toList();
    crowd.forEach(Participant::enter);
    assertThat(participants.size()).isEqualTo(1_000);
    crowd.forEach(Participant::leave);

    participants.beginGracePeriod();

    assertThat(participants.size()).isZero();
  }

  @Test
  void sweepKeepsAnActiveParticipant() {
    Participant active = participants.join();
    active.enter();
    GracePeriod earlier = participants.beginGracePeriod();

    comeAndGo(1_000);

    assertThat(earlier.isOver()).isFalse();
    assertThat(participants.beginGracePeriod().isOver()).isFalse();
  }

  @Test
  void sweptParticipantReturnsWithoutRevivingAnOldPeriod() {
    Participant sleeper = participants.join();
    sleeper.enter();
    GracePeriod earlier = participants.beginGracePeriod();
    sleeper.leave();
    comeAndGo(1_000);

    sleeper.enter();

    assertThat(earlier.isOver()).isTrue();
    assertThat(participants.beginGracePeriod().isOver()).isFalse();
  }

  @Test
  void concurrentSweepsNeverHideAnActiveParticipant() {
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> sweeper = CompletableFuture.runAsync(() -> {
      while (!done.get()) {
        comeAndGo(100);
      }
    });
    Participant participant = participants.join();

    try {
      for (int round = 0; round < 100_000; round++) {
        participant.enter();
        GracePeriod period = participants.beginGracePeriod();
        assertThat(period.isOver()).isFalse();
        participant.leave();
      }
    } finally {
      done.set(true);
      sweeper.join();
    }
  }

  /** Does what so many short-lived threads would. */
  private void comeAndGo(int count) {
    for (int i = 0; i < count; i++) {
      Participant participant = participants.join();
      participant.enter();
      participant.leave();
    }
  }
}
