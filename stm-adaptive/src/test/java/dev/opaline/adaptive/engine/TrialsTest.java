package dev.opaline.adaptive.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.adaptive.engine.Trials.Load;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays loads whose pace in each way is known, window by window, with a little noise. */
class TrialsTest {
  private final Trials trials = new Trials();
  private final Random noise = new Random(1);
  private boolean inPlace;

  @ParameterizedTest
  @CsvSource({"30, 10", "13, 10", "10, 13", "10, 30"})
  void nearlyAllWindowsRunTheFasterWayAndTrialsNeverStop(double paceInPlace, double optimistic) {
    shareInPlace(1_000, Load.SHARED, paceInPlace, optimistic);

    double share = shareInPlace(1_000, Load.SHARED, paceInPlace, optimistic);

    assertThat(paceInPlace > optimistic ? share : 1 - share).isStrictlyBetween(0.97, 1.0);
  }

  @Test
  void loadThatChangesItsPaceIsFollowedWithinAFewWindows() {
    shareInPlace(1_000, Load.SHARED, 30, 10);
    assertThat(shareInPlace(20, Load.SHARED, 1, 2)).isLessThan(0.5);
  }

  @Test
  void wayThatHasBecomeFasterUnseenIsFoundByALaterTrial() {
    shareInPlace(1_000, Load.SHARED, 5, 10);
    assertThat(shareInPlace(500, Load.SHARED, 20, 10)).isGreaterThan(0.65);
  }

  @Test
  void oneThreadSettlesInPlaceForGood() {
    shareInPlace(10, Load.ALONE, 30, 10);
    assertThat(shareInPlace(1_000, Load.ALONE, 30, 10)).isOne();
  }

  @Test
  void threadsThatCommitSeldomLeaveTheLockAtOnceAndForGood() {
    shareInPlace(10, Load.ALONE, 30, 10);
    shareInPlace(1, Load.SELDOM, 1, 1);
    assertThat(shareInPlace(1_000, Load.SELDOM, 1, 1)).isZero();
  }

  @Test
  void changeThatIsAlwaysGivenUpIsAskedForEverMoreSeldom() {
    int requests = 0;
    for (int window = 0; window < 1_000; window++) {
      requests += trials.wantChange(false, Load.SHARED, 10) ? 1 : 0;
    }
    assertThat(requests).isBetween(2, 20);
  }

  private double shareInPlace(int windows, Load load, double paceInPlace, double optimistic) {
    int windowsInPlace = 0;
    for (int window = 0; window < windows; window++) {
      windowsInPlace += inPlace ? 1 : 0;
      double pace = (inPlace ? paceInPlace : optimistic) * (1 - noise.nextDouble() / 10);
      inPlace ^= trials.wantChange(inPlace, load, pace);
    }
    return (double) windowsInPlace / windows;
  }
}
