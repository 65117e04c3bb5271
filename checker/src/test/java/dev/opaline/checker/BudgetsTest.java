package dev.opaline.checker;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.oracle.Tangles;
import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A hard history gets no answer soon, and a long but easy one gets its answer. */
@Timeout(30)
class BudgetsTest {
  private static final Checker HASTY = Checker.create().withTimeLimit(Duration.ofMillis(100));

  /** Forty overlapping additions of random even numbers, and a read of an odd sum. */
  private static History subsetSum() {
    Random random = new Random(1);
    History.Builder history = History.builder().object("sum", Specification.counter());
    history.begin(0, "reader");
    for (int txn = 1; txn <= 40; txn++) {
      history
          .begin(txn, "p" + txn)
          .call(txn, "sum", new Call("add", 2L * random.nextInt(1 << 20), null))
          .requestCommit(txn);
    }
    return history
        .call(0, "sum", new Call("get", null, 20_000_001))
        .requestCommit(0)
        .commit(0)
        .build();
  }

  /** Each event pattern once for every {@code #} from 1 to {@code count}. */
  private static String repeat(int count, String events) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> events.replace("#", "" + i))
        .collect(joining(" ", " ", " "));
  }

  private static Outcome lastUse(String history) {
    return Checker.create()
        .withTimeLimit(Duration.ofSeconds(20))
        .check(History.parse(history), Condition.LAST_USE_OPACITY)
        .outcome();
  }

  @ParameterizedTest
  @EnumSource(names = {"SERIALIZABILITY", "OPACITY", "TMS1"})
  void aHardHistoryRunsOutOfTime(Condition condition) {
    Verdict verdict = HASTY.check(subsetSum(), condition);

    assertThat(verdict.outcome()).isEqualTo(Outcome.UNDECIDED);
    assertThat(verdict.explanation()).isEqualTo("No answer within the time limit of 0.1 s.");
  }

  @Test
  void aHardHistoryRunsOutOfMemory() {
    Verdict verdict =
        Checker.create().withMemoryLimit(1 << 20).check(subsetSum(), Condition.OPACITY);

    assertThat(verdict.outcome()).isEqualTo(Outcome.UNDECIDED);
    assertThat(verdict.explanation()).contains("memory limit of 1 MB");
  }

  @Test
  @Timeout(10)
  void aRandomTangleOfBlindWritesEndsInTime() {
    History history = new TracedHistory(Tangles.withUniqueWrites(new Random(1), 3000, 1000));

    assertThat(HASTY.check(history, Condition.SERIALIZABILITY).explanation()).isNotEmpty();
  }

  @Test
  void aFullHeapIsUndecided() {
    Specification<Integer> greedy = new Specification<>() {
      @Override
      public Integer initial() {
        return 0;
      }

      @Override
      public Optional<Integer> apply(Integer state, Call call) {
        throw new OutOfMemoryError();
      }
    };
    History history = History.builder()
        .object("o", greedy)
        .begin(1, "p")
        .call(1, "o", new Call("grow", null, null))
        .build();

    assertThat(Checker.create().check(history, Condition.OPACITY).outcome())
        .isEqualTo(Outcome.UNDECIDED);
  }

  @Test
  void limitsMustBePositive() {
    assertThatThrownBy(() -> HASTY.withTimeLimit(Duration.ZERO))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> HASTY.withMemoryLimit(0)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aReaderMaySeeManyReleasedWriters() {
    assertThat(lastUse(repeat(60, "B# W#(x#,1) E#(x#)") + "B0" + repeat(60, "R0(x#,1)")))
        .isEqualTo(Outcome.HOLDS);
  }

  @Test
  void thousandsOfReleasedWritersNeitherHangNorOverflowTheStack() {
    String history = repeat(10_000, "B# W#(x,#) W#(y,#) E#(x) E#(y)") + "B0 R0(x,1) R0(y,2)";

    assertThat(HASTY.check(History.parse(history), Condition.LAST_USE_OPACITY).outcome())
        .isNotEqualTo(Outcome.HOLDS);
  }

  @Test
  void aTornGlimpseIsFoundAfterManyOverlappingTransactions() {
    String harmless = repeat(200, "B1#1 B1#2 W1#1(a,#) W1#2(b,#) C1#1 C1#2 OK1#1 OK1#2");

    assertThat(lastUse(harmless + "B1 B2 W1(x,1) W1(y,1) E1(x) E1(y) R2(x,1) R2(y,0) A1 A2"))
        .isEqualTo(Outcome.VIOLATED);
  }

  @ParameterizedTest
  @EnumSource(names = {"TMS1", "WRC", "VWC"})
  void oneReaderWithAPastOfItsOwnDoesNotMakeAllBeJudgedAlone(Condition condition) {
    String history = repeat(5000, "B1#1@p W1#1(a,#) C1#1 OK1#1 B1#2@q R1#2(a,#) A1#2")
        + "B1 R1(x,0) B2 W2(x,2) C2 OK2 B3 R3(x,2) R3(y,0) W1(y,1) C1 OK1";

    assertThat(Checker.create()
            .withTimeLimit(Duration.ofSeconds(20))
            .check(History.parse(history), condition)
            .outcome())
        .isEqualTo(Outcome.HOLDS);
  }
}
