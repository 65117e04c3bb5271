package dev.opaline.fences;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class GracePeriodTest {
  private final Participants participants = new Participants();
  private final Participant first = participants.join();
  private final Participant second = participants.join();

  @Test
  void isOverAtOnceWhenNobodyIsActive() throws InterruptedException {
    first.enter();
    first.leave();

    assertThat(participants.beginGracePeriod().await(0)).isTrue();
    assertThat(participants.beginGracePeriod().toFuture()).isCompleted();
  }

  @Test
  void lastsUntilAllWhoWereActiveHaveLeft() {
    first.enter();
    second.enter();
    GracePeriod period = participants.beginGracePeriod();

    second.leave();
    assertThat(period.isOver()).isFalse();
    first.leave();
    assertThat(period.isOver()).isTrue();
  }

  @Test
  void ignoresLaterTransactionsEvenOfTheSameParticipant() {
    first.enter();
    GracePeriod period = participants.beginGracePeriod();

    second.enter();
    first.leave();
    first.enter();

    assertThat(period.isOver()).isTrue();
  }

  @Test
  void leavingTwiceAnnouncesNothing() {
    first.enter();
    first.leave();
    first.leave();

    assertThat(participants.beginGracePeriod().isOver()).isTrue();
  }

  @Test
  void waitCanTimeOutOrBeInterruptedAndThenResume() throws InterruptedException {
    first.enter();
    GracePeriod period = participants.beginGracePeriod();

    assertThat(period.await(MILLISECONDS.toNanos(1))).isFalse();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> period.await(Long.MAX_VALUE)).isInstanceOf(InterruptedException.class);
    first.leave();
    assertThat(period.await(Long.MAX_VALUE)).isTrue();
  }

  @Test
  void futureCompletesOnlyWhenThePeriodIsOver() throws Exception {
    first.enter();
    CompletableFuture<Void> over = participants.beginGracePeriod().toFuture();

    assertThatThrownBy(() -> over.get(20, MILLISECONDS)).isInstanceOf(TimeoutException.class);
    first.leave();
    over.get(30, SECONDS);
  }
}
