package dev.opaline.benchmarks.costs;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.CONTEXT;
import static dev.opaline.benchmarks.suite.Contender.Role.SUBJECT;

import dev.opaline.FencePolicy;
import dev.opaline.Stm;
import dev.opaline.benchmarks.apps.Agency;
import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.OpalinePeer;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Dice;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.tl2.Tl2;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** TL2 with no fences, a few, and one after every transaction. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class FenceBenchmark {
  public static final Suite SUITE = new Suite(
      "fences",
      FenceBenchmark.class,
      List.of("transfers", "bookings"),
      List.of(1, 2),
      List.of(
          new Contender("none", BASELINE),
          new Contender("selective", CONTEXT),
          new Contender("always", SUBJECT)),
      List.of(
          "`selective` fences after one transaction in 100. `bookings` is the `reservations` workload."));

  @Param("none")
  public String contender;

  private Stm stm;
  private boolean selective;
  private Ledger<?, ?> ledger;
  private Agency<?, ?, ?> agency;

  @Setup
  public void open() {
    selective = contender.equals("selective");
    stm = contender.equals("always")
        ? Tl2.builder().fencePolicy(FencePolicy.AFTER_EVERY_TRANSACTION).build()
        : Tl2.create();
    ledger = new Ledger<>(new OpalinePeer(stm), 1024);
    agency = new Agency<>(new OpalinePeer(stm));
  }

  @TearDown
  public void audit() {
    ledger.audit();
    agency.audit();
  }

  @Benchmark
  public void transfers(Dice dice) {
    ledger.transfer(dice.random);
    perhapsFence(dice);
  }

  @Benchmark
  public void bookings(Dice dice) {
    agency.serve(dice.random);
    perhapsFence(dice);
  }

  private void perhapsFence(Dice dice) {
    if (dice.random.nextInt(100) == 0 && selective) {
      stm.fence();
    }
  }
}
