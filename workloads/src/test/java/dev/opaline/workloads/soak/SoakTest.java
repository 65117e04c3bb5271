package dev.opaline.workloads.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Stm;
import dev.opaline.tl2.Tl2;
import dev.opaline.workloads.Result;
import dev.opaline.workloads.soak.Soak.Event;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SoakTest {
  private static final Duration NO_LIMIT = Duration.ofDays(1);

  private final Stm stm = Tl2.create();

  @Test
  void everyKindOfEventHappensWithoutAFault() throws Exception {
    Set<Event> unseen = EnumSet.allOf(Event.class);
    while (!unseen.isEmpty()) {
      Result<Map<Event, Long>> result =
          new Soak(Duration.ofMillis(200), () -> {}).run(Tl2.create(), 3, done -> {});
      assertThat(result.faults()).isEmpty();
      unseen.removeIf(event -> result.product().get(event) > 0);
    }
  }

  @Test
  void anUnplannedExceptionIsAFaultThatEndsTheRun() throws Exception {
    Soak soak = new Soak(NO_LIMIT, () -> {
      throw new ArithmeticException("surprise");
    });
    assertThat(soak.run(stm, 2, done -> {}).faults())
        .singleElement()
        .asString()
        .contains("ArithmeticException: surprise at SoakTest.java");
  }

  @Test
  void aThreadThatIsStuckIsAFault() throws Exception {
    Semaphore never = new Semaphore(0);
    Soak soak = new Soak(NO_LIMIT, never::acquireUninterruptibly, 2);
    List<String> faults = soak.run(stm, 1, done -> {}).faults();
    never.release();
    assertThat(faults).singleElement().asString().startsWith("nothing commits any more: ");
  }

  @Test
  void eachAuditNoticesDamageToItsData() {
    Logbook logbook = new Logbook();
    Meters meters = new Meters(stm, logbook);
    Ledger ledger = new Ledger(stm, logbook);
    Warehouse warehouse = new Warehouse(stm, logbook);
    Scratchpad scratchpad = new Scratchpad(stm, logbook);
    Helpdesk helpdesk = new Helpdesk(stm, logbook);

    stm.atomic(tx -> {
      meters.meters.add(tx, 0, 1);
      ledger.accounts.add(tx, 0, 1);
      warehouse.occupied.add(tx, -1L);
      scratchpad.numbers.add(tx, 0, 1);
      helpdesk.asked.add(tx, 1);
      meters.auditAtRest(tx);
      List.of(ledger, warehouse, scratchpad, helpdesk).forEach(exercise -> exercise.audit(tx));
    });

    assertThat(logbook.faults())
        .containsExactly(
            "an addition was lost, or made twice",
            "the accounts did not add up",
            "parcels were lost or doubled",
            "a transaction saw half of a private update",
            "a request was lost or doubled");
  }
}
