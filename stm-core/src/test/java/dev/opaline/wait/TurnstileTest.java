package dev.opaline.wait;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.TxnTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class TurnstileTest {
  private final Turnstile turnstile = new Turnstile();

  @Test
  void leavingATurnThatIsOverDoesNotEndALaterOne() {
    long first = turnstile.tryEnter();
    turnstile.leave(first);
    long second = turnstile.tryEnter();
    turnstile.leave(first);
    turnstile.leave(Turnstile.NONE);
    assertThat(turnstile.isCurrent(second)).isTrue();
    assertThat(turnstile.tryEnter()).isEqualTo(Turnstile.NONE);
  }

  @Test
  void endOfTurnWaitsForTheCurrentTurnAlone() {
    BooleanSupplier whileFree = turnstile.endOfTurn();
    long turn = turnstile.tryEnter();
    BooleanSupplier whileHeld = turnstile.endOfTurn();
    assertThat(whileFree.getAsBoolean()).isTrue();
    assertThat(whileHeld.getAsBoolean()).isFalse();
    turnstile.leave(turn);
    turnstile.tryEnter();
    assertThat(whileHeld.getAsBoolean()).isTrue();
  }

  @Test
  void starvingWaiterThatGivesUpShutsNobodyOut() {
    long turn = turnstile.tryEnter();
    assertThatThrownBy(() -> turnstile.enter(new Deadline(MILLISECONDS.toNanos(50), true)))
        .isInstanceOf(TxnTimeoutException.class);
    turnstile.leave(turn);
    assertThat(turnstile.tryEnter()).isNotEqualTo(Turnstile.NONE);
  }

  @Test
  void waitersGetTheirTurnsInOrderFromAHolderThatAlwaysComesBackAtOnce() {
    List<Integer> served = new ArrayList<>();
    long turn = turnstile.tryEnter();
    for (int index : List.of(0, 1, 2, 3)) {
      Thread waiter = new Thread(() -> {
        long own = turnstile.enter(never());
        served.add(index);
        turnstile.leave(own);
      });
      waiter.setDaemon(true);
      waiter.start();
      Polling.await(() -> LockSupport.getBlocker(waiter) != null, "for it to park", never());
    }

    while (served.size() < 4) {
      Deadline.nap(100_000);
      turnstile.leave(turn);
      turn = turnstile.enter(never());
    }
    assertThat(served).containsExactly(0, 1, 2, 3);
  }

  private static Deadline never() {
    return new Deadline(Deadline.NEVER, true);
  }
}
