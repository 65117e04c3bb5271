package dev.opaline.benchmarks.core;

import static dev.opaline.benchmarks.core.Bank.OPENING_BALANCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class CoreBenchmarkTest {
  static final List<String> CONTENDERS = CoreBenchmark.SUITE.contenderNames();

  private final CoreBenchmark benchmark = new CoreBenchmark();

  @ParameterizedTest
  @FieldSource("CONTENDERS")
  void transferMovesOneUnitAndConservesTheTotal(String contender) {
    Bank bank = open(contender);
    bank.transfer(3, 7);

    assertThat(bank.sum(new int[] {3}, 0, 1)).isEqualTo(OPENING_BALANCE - 1);
    assertThat(bank.sum(new int[] {7}, 0, 1)).isEqualTo(OPENING_BALANCE + 1);
    assertThatNoException().isThrownBy(benchmark::audit);
  }

  @ParameterizedTest
  @FieldSource("CONTENDERS")
  void sumAddsExactlyThePickedAccounts(String contender) {
    Bank bank = open(contender);
    bank.transfer(3, 7);

    assertThat(bank.sum(new int[] {3, 7, 0, 7, 3}, 1, 3)).isEqualTo(3 * OPENING_BALANCE + 2);
  }

  @Test
  void readsVisitAsManyAccountsAsTheirNamesSay() {
    open("tl2");
    CoreBenchmark.Client client = new CoreBenchmark.Client();
    client.picks = new Picks(0);

    assertThat(benchmark.read1(client)).isEqualTo(OPENING_BALANCE);
    assertThat(benchmark.read64(client)).isEqualTo(64 * OPENING_BALANCE);
  }

  @Test
  void auditRejectsAWrongTotal() {
    benchmark.contender = "leaky";
    benchmark.bank = new Bank() {
      @Override
      public long sum(int[] picks, int start, int count) {
        return count * OPENING_BALANCE - 1;
      }

      @Override
      public void transfer(int from, int to) {
        throw new AssertionError("An audit only reads");
      }
    };

    assertThatIllegalStateException()
        .isThrownBy(benchmark::audit)
        .withMessage("leaky ended with 1023999999, not 1024000000");
  }

  private Bank open(String contender) {
    benchmark.contender = contender;
    benchmark.openBank();
    return benchmark.bank;
  }
}
