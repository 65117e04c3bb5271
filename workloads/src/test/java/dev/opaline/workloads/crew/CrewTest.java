package dev.opaline.workloads.crew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.workloads.Effort;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class CrewTest {
  private static final Duration NO_LIMIT = Duration.ofDays(1);

  @Test
  void attemptsThatDidNotCommitAreAborts() throws Exception {
    AtomicInteger left = new AtomicInteger(100);
    Effort effort =
        Crew.run(4, () -> thriceTrying(() -> left.getAndDecrement() > 0), NO_LIMIT, used -> {});
    assertThat(effort.commits()).isEqualTo(100);
    assertThat(effort.aborts()).isEqualTo(200);
  }

  @Test
  void endlessWorkStopsAtTheLimit() throws Exception {
    double[] timeUsed = {0};
    Crew.run(2, () -> thriceTrying(() -> true), Duration.ofMillis(20), used -> timeUsed[0] = used);
    assertThat(timeUsed[0]).isEqualTo(1);
  }

  @Test
  void aFailureReachesTheCallerEvenIfAnotherWorkerIsStuck() {
    Error failure = new OutOfMemoryError();
    Semaphore arrived = new Semaphore(0);
    Semaphore stuck = new Semaphore(0);
    AtomicInteger turn = new AtomicInteger();
    BooleanSupplier step = () -> {
      if (turn.getAndIncrement() == 0) {
        arrived.acquireUninterruptibly();
        throw failure;
      }
      arrived.release();
      stuck.acquireUninterruptibly();
      return false;
    };
    assertThatIllegalStateException()
        .isThrownBy(() -> Crew.run(2, () -> thriceTrying(step), NO_LIMIT, used -> {}))
        .withCause(failure);
    stuck.release();
  }

  private static Worker thriceTrying(BooleanSupplier moreWork) {
    return new Worker() {
      @Override
      protected boolean step() {
        boolean more = moreWork.getAsBoolean();
        for (int i = 0; more && i < 3; i++) {
          countAttempt();
        }
        return more;
      }
    };
  }
}
