package dev.opaline.fences;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GracePeriodTest {
  private final Participants participants = new Participants();
  private final Participant first = participants.join();
  private final Participant second = participants.join();

  @Test
  void isOverAtOnceWhenNobodyIsActive() {
    first.enter();
    first.leave();

    assertThat(participants.beginGracePeriod().isOver()).isTrue();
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
}
