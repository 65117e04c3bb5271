import dev.opaline.*;
import java.time.Duration;
import java.util.*;

/** Which code counts as a block that may run again. */
class Blocks {
  Stm stm;
  LongRef x;
  Ref<Runnable> task;
  int n;
  private final Atomic once = stm.irrevocable().withTimeout(Duration.ZERO);
  private final Atomic timed = stm.withTimeout(Duration.ZERO);

  void repeated() {
    stm.compute(tx -> n++); // StmCapturedWrite
    stm.privatize(tx -> n++); // StmCapturedWrite
    stm.accessing(Access.of(x)).atomic(tx -> n++); // StmCapturedWrite
    timed.atomic(tx -> n++); // StmCapturedWrite
    stm.atomic(tx -> tx.orElse(t -> 0, t -> n++)); // StmCapturedWrite
    stm.atomic(tx -> Optional.of(1).ifPresent(one -> n++)); // StmCapturedWrite
    stm.atomic(tx -> List.of(1).stream().map(one -> n++).toList()); // StmCapturedWrite
    stm.atomic(tx -> tx.afterCommit(() -> stm.atomic(next -> n++))); // StmCapturedWrite
    stm.atomic(this::byReference);
    stm.atomic(tx -> recursive(tx, 3));
  }

  void byReference(Txn tx) {
    twoCallsDown(tx);
  }

  void twoCallsDown(Txn tx) {
    n++; // StmCapturedWrite
  }

  void recursive(Txn tx, int depth) {
    n++; // StmCapturedWrite
    if (depth > 0) {
      recursive(tx, depth - 1);
    }
  }

  void runsOnce() {
    once.atomic(tx -> n++);
    once.atomic(tx -> stm.atomic(inner -> n++));
    once.atomic(tx -> tx.orElse(t -> 0, t -> n++));
    once.atomic(this::onlyIrrevocably);
    stm.atomic(tx -> once.atomic(inner -> n++));
    stm.atomic(tx -> {
      stm.irrevocable().atomic(inner -> {});
      n++;
    });
  }

  void onlyIrrevocably(Txn tx) {
    n++;
  }

  void runsLater() {
    stm.atomic(tx -> task.set(tx, () -> n++));
    stm.compute(tx -> List.of(1).stream().map(one -> n++));
    stm.compute(tx -> new Runnable() {
      public void run() {
        n++;
      }
    });
  }

  void notKnown(Atomic given) {
    given.atomic(tx -> n++);
    Block<RuntimeException> block = tx -> n++;
  }

  void calledFromAnotherFile(Txn tx) {
    n++;
  }

  @SuppressWarnings("StmCapturedWrite")
  void suppressed() {
    stm.atomic(tx -> n++);
  }
}
