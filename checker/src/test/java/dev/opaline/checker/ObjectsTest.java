package dev.opaline.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.checker.Verdict.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Histories of objects, given through the builder. */
class ObjectsTest {
  /** Each call is a committed transaction that follows the one before. */
  private static Outcome inSequence(Specification<?> specification, Call... calls) {
    History.Builder history = History.builder().object("o", specification);
    for (int txn = 0; txn < calls.length; txn++) {
      history.begin(txn, "p").call(txn, "o", calls[txn]).requestCommit(txn).commit(txn);
    }
    return Checker.create().check(history.build(), Condition.OPACITY).outcome();
  }

  private static Call give(String method, Object argument) {
    return new Call(method, argument, null);
  }

  private static Call take(String method, Object result) {
    return new Call(method, null, result);
  }

  @Test
  void aRegisterHoldsItsLastValue() {
    Specification<?> register = Specification.register("a");

    assertThat(inSequence(register, take("read", "a"), give("write", "b"), take("read", "b")))
        .isEqualTo(Outcome.HOLDS);
    assertThat(inSequence(register, give("write", "b"), take("read", "a")))
        .isEqualTo(Outcome.VIOLATED);
  }

  @Test
  void aCounterSumsWhatWasAdded() {
    assertThat(inSequence(Specification.counter(), give("add", 2), give("add", 3L), take("get", 5)))
        .isEqualTo(Outcome.HOLDS);
    assertThat(inSequence(Specification.counter(), give("add", 2), take("get", 0)))
        .isEqualTo(Outcome.VIOLATED);
  }

  @Test
  void aListKeepsTheOrderOfItsAppends() {
    assertThat(inSequence(
            Specification.list(),
            give("append", 1),
            give("append", 2),
            take("read", List.of(1, 2))))
        .isEqualTo(Outcome.HOLDS);
    assertThat(inSequence(
            Specification.list(),
            give("append", 1),
            give("append", 2),
            take("read", List.of(2, 1))))
        .isEqualTo(Outcome.VIOLATED);
  }

  @Test
  void aQueueIsFirstInFirstOut() {
    assertThat(inSequence(
            Specification.queue(),
            give("offer", 1),
            give("offer", 2),
            take("poll", 1),
            take("poll", 2),
            take("poll", null)))
        .isEqualTo(Outcome.HOLDS);
    assertThat(
            inSequence(Specification.queue(), give("offer", 1), give("offer", 2), take("poll", 2)))
        .isEqualTo(Outcome.VIOLATED);
  }

  @Test
  void aLongListIsNotCopiedForEachAppend() {
    Call[] appends =
        IntStream.range(0, 50_000).mapToObj(i -> give("append", i)).toArray(Call[]::new);

    assertThat(inSequence(Specification.list(), appends)).isEqualTo(Outcome.HOLDS);
  }

  @Test
  void aUserCanSpecifyAnObject() {
    Specification<Boolean> lock = new Specification<>() {
      @Override
      public Boolean initial() {
        return false;
      }

      @Override
      public Optional<Boolean> apply(Boolean held, Call call) {
        return Optional.of(call.method().equals("lock")).filter(next -> !next.equals(held));
      }
    };

    assertThat(inSequence(lock, give("lock", 1), give("unlock", 1), give("lock", 2)))
        .isEqualTo(Outcome.HOLDS);
    assertThat(inSequence(lock, give("lock", 1), give("lock", 2))).isEqualTo(Outcome.VIOLATED);
  }

  @Test
  void anUnknownMethodIsAMistakeAndNotAViolation() {
    assertThatThrownBy(() -> inSequence(Specification.queue(), give("push", 1)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("A queue has offer and poll, so it cannot take push(1).");
  }

  @Test
  void aViolationWithNoNameListsItsCalls() {
    History history = History.builder()
        .object("jobs", Specification.queue())
        .begin(1, "p")
        .call(1, "jobs", give("offer", 7))
        .requestCommit(1)
        .commit(1)
        .begin(2, "q")
        .call(2, "jobs", take("poll", 8))
        .build();

    assertThat(Checker.create().check(history, Condition.OPACITY).explanation())
        .contains(
            "T1 called jobs.offer(7), and committed.",
            "T2 called jobs.poll() = 8, and was still running.");
  }

  @Test
  void theBuilderRefusesWhatCannotComeNext() {
    assertThatThrownBy(() -> History.builder().read(1, "x", 0)).hasMessage("T1 has not begun");
    assertThatThrownBy(() -> History.builder().begin(1, "p").commit(1))
        .hasMessage("T1 commits without having asked to");
    assertThatThrownBy(() -> History.builder().begin(1, "p").release(1, "x").write(1, "x", 1))
        .hasMessage("T1 uses x after releasing it");
    assertThatThrownBy(() -> History.builder().begin(1, "p").call(1, "o", take("get", 0)))
        .hasMessage("o has not been declared as an object");
    assertThatThrownBy(() -> History.builder().build())
        .isInstanceOf(MalformedHistoryException.class);
  }
}
