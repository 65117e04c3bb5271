package dev.opaline.wait;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.TxnTimeoutException;
import org.junit.jupiter.api.Test;

/** One thread plays all parts. It holds the list's monitor, which keeps the timer out. */
class WaitListTest {
  private final WaitList list = new WaitList();

  @Test
  void lowestTicketHasTheTurnAndTheNextGetsItWhenThatOneLeaves() {
    synchronized (list) {
      Sleeper later = join(new Sleeper(2), 0);
      Sleeper earlier = join(new Sleeper(1), 0);
      assertThat(list.written(1, null)).isSameAs(earlier);
      assertThat(list.written(2, null)).isNull();
      assertThat(isWoken(later)).isFalse();

      earlier.leave();
      assertThat(isWoken(later)).isTrue();
      assertThat(list.isEmpty()).isTrue();
    }
  }

  @Test
  void nobodyIsDueOnceTheOldValueIsBack() {
    synchronized (list) {
      Sleeper first = join(new Sleeper(1), 0);
      Sleeper second = join(new Sleeper(2), 0);
      list.written(1, null);
      list.written(0, null);
      first.leave();
      assertThat(isWoken(second)).isFalse();
      assertThat(list.written(1, null)).isSameAs(second);
    }
  }

  @Test
  void writeOfTheSameValueMakesAllDueForGood() {
    synchronized (list) {
      Sleeper first = join(new Sleeper(1), 0);
      Sleeper second = join(new Sleeper(2), 0);
      assertThat(list.written(0, null)).isSameAs(first);
      list.written(1, null);
      list.written(0, null);
      first.leave();
      assertThat(isWoken(second)).isTrue();
    }
  }

  @Test
  void sleeperThatLeavesOutOfTurnPassesNothingOn() {
    synchronized (list) {
      join(new Sleeper(1), 0);
      Sleeper quitter = join(join(new Sleeper(2), 0), 0);
      Sleeper last = join(new Sleeper(3), 0);
      list.written(1, null);
      quitter.leave();
      assertThat(isWoken(last)).isFalse();
      last.leave();
      assertThat(list.isEmpty()).isTrue();
    }
  }

  @Test
  void firstInLineKeepsItsPlaceButCannotStarveTheNextByRetryingForEver() {
    synchronized (list) {
      Sleeper first = join(new Sleeper(1), 0);
      Sleeper second = join(new Sleeper(2), 0);
      list.written(1, null);
      int turns = 0;
      while (!isWoken(second) && ++turns < 100) {
        Sleeper previous = first;
        first = join(previous.again(), turns);
        list.written(turns + 1, null);
        previous.leave();
      }
      assertThat(turns).isBetween(2, 10);
    }
  }

  @Test
  void timerTakesTheTurnFromAHolderThatNeverLeaves() {
    join(new Sleeper(1), 0);
    Sleeper second = join(new Sleeper(2), 0);
    list.written(1, null);
    second.sleep(new Deadline(Deadline.NEVER, true), Deadline.NEVER);
    assertThat(list.isEmpty()).isTrue();
  }

  private Sleeper join(Sleeper sleeper, long seen) {
    sleeper.join(list, seen, null);
    return sleeper;
  }

  private static boolean isWoken(Sleeper sleeper) {
    try {
      sleeper.sleep(new Deadline(0, true), Deadline.NEVER);
      return true;
    } catch (TxnTimeoutException asleep) {
      return false;
    }
  }
}
