package dev.opaline.benchmarks.costs;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.SUBJECT;

import dev.opaline.LongArray;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.tl2.Tl2;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Work on a whole array: made private, or in one transaction. */
@State(Scope.Benchmark)
public class BulkBenchmark {
  public static final Suite SUITE = new Suite(
      "bulk",
      BulkBenchmark.class,
      List.of("incrementAll"),
      List.of(1),
      List.of(new Contender("privatized", SUBJECT), new Contender("transaction", BASELINE)),
      List.of(
          "An operation increments 10,000 refs. `privatized` includes its two transactions and its fence."));

  @Param("privatized")
  public String contender = "";

  private final Stm stm = Tl2.create();
  private final Ref<Boolean> shared = stm.ref(true);
  private final LongArray array = stm.longArray(10_000);
  private long rounds;

  @TearDown
  public void audit() {
    if (!stm.read(
        tx -> IntStream.range(0, array.length()).allMatch(i -> array.get(tx, i) == rounds))) {
      throw new IllegalStateException("An increment was lost");
    }
  }

  @Benchmark
  public void incrementAll() {
    rounds++;
    if (contender.equals("privatized")) {
      stm.privatize(tx -> shared.set(tx, false));
      for (int i = 0; i < array.length(); i++) {
        array.setPlain(i, array.getPlain(i) + 1);
      }
      shared.set(true);
    } else {
      stm.atomic(tx -> {
        for (int i = 0; i < array.length(); i++) {
          array.set(tx, i, array.get(tx, i) + 1);
        }
      });
    }
  }
}
