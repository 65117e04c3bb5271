package dev.opaline.benchmarks.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PicksTest {
  private final int[] accounts = new Picks(0).accounts;

  @Test
  void theSeedDecidesThePicks() {
    assertThat(accounts).isEqualTo(new Picks(0).accounts).isNotEqualTo(new Picks(1).accounts);
  }

  @Test
  void everyAccountIsPickedButNeverTwiceRunning() {
    assertThat(IntStream.of(accounts).distinct()).hasSize(Bank.ACCOUNTS);
    assertThat(IntStream.range(1, accounts.length)).noneMatch(i -> accounts[i] == accounts[i - 1]);
  }
}
