package dev.opaline.workloads.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.tl2.Tl2;
import dev.opaline.workloads.Result;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BankTest {
  private final Bank bank = new Bank(Duration.ofMillis(200));

  @Test
  void moneyIsConservedUnderContention() throws Exception {
    Result<Bank.Audits> result = bank.run(Tl2.create(), 4, done -> {});
    assertThat(result.faults()).isEmpty();
    assertThat(result.product().closingTotal()).isEqualTo(1_024_000);
  }

  @Test
  void nothingAbortsUnderTheGlobalLock() throws Exception {
    Result<Bank.Audits> result = bank.run(GlobalLock.create(), 4, done -> {});
    assertThat(result.faults()).isEmpty();
    assertThat(result.effort().aborts()).isZero();
  }

  @Test
  void moneyFromNowhereIsAFault() throws Exception {
    Stm stm = Tl2.create();
    Accounts accounts = new Accounts(stm);
    stm.atomic(tx -> accounts.deposit(tx, 7, 1));
    assertThat(bank.run(stm, accounts, 1, done -> {}).faults())
        .contains("the bank opened with 1024000 and closed with 1024001");
  }

  @Test
  void aWrongAuditIsAFaultEvenIfTheBooksBalanceInTheEnd() {
    Auditor auditor = new Auditor(100);
    auditor.saw(100);
    auditor.saw(93);
    auditor.saw(104);
    assertThat(auditor.faults(100))
        .containsExactly("2 of 3 audits saw a wrong total, the first 93 instead of 100");
  }
}
