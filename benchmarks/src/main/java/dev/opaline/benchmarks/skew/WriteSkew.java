package dev.opaline.benchmarks.skew;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.recorder.ForeignRecorder;
import dev.opaline.recorder.Recorder;
import dev.opaline.recorder.Report;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The program behind {@code benchmarks/run write-skew}. In each round two threads read both
 * registers, wait for each other, and then write one each. No serial order lets both commit.
 */
public final class WriteSkew {
  /** Its name on the command line. */
  public static final String NAME = "write-skew";

  private static final int ROUNDS = 20;
  private static final List<Condition> CONDITIONS =
      List.of(Condition.SNAPSHOT_ISOLATION, Condition.SERIALIZABILITY, Condition.OPACITY);

  private final Subject stm;
  private final Phaser meeting = new Phaser(2);
  private final AtomicLong lastValue = new AtomicLong();

  private WriteSkew(Subject stm) {
    this.stm = stm;
  }

  /** Returns its part of the usage message. */
  public static String usage() {
    return """
        Usage: benchmarks/run %s

          Records ScalaSTM and Clojure refs under write skew, and checks their histories.
        """.formatted(NAME);
  }

  /** Prints what the checker finds. A violation is a finding here, and not a failure. */
  public static void printAll() throws IOException {
    print("ScalaSTM", new ScalaStmSubject());
    print("Clojure refs", new ClojureSubject(false));
    print("Clojure refs with ensure", new ClojureSubject(true));
  }

  private static void print(String name, Subject stm) throws IOException {
    Report report = run(stm, ROUNDS);
    History history = report.history().orElseThrow();
    System.out.printf("%s: %d commits, %d aborts%n", name, report.commits(), report.aborts());
    for (Condition condition : CONDITIONS) {
      Verdict verdict = Checker.create().check(history, condition);
      System.out.printf("  %s %s%n", condition, verdict.outcome());
      if (verdict.outcome() != Verdict.Outcome.HOLDS) {
        System.out.print(verdict.explanation().indent(4));
      }
    }
  }

  static Report run(Subject stm, int rounds) throws IOException {
    try (ForeignRecorder recorder = Recorder.builder().keepHistory(true).startForeign()) {
      WriteSkew workload = new WriteSkew(new Recorded(stm, recorder));
      CompletableFuture<Void> other = CompletableFuture.runAsync(
          () -> workload.play(1, rounds), task -> new Thread(task, "other").start());
      workload.play(0, rounds);
      other.join();
      return recorder.finish();
    }
  }

  private void play(int own, int rounds) {
    try {
      for (int round = 0; round < rounds; round++) {
        meeting.arriveAndAwaitAdvance();
        transact(own);
      }
    } finally {
      // A thread that fails must not leave the other waiting.
      meeting.arriveAndDeregister();
    }
  }

  private void transact(int own) {
    boolean[] met = {false};
    stm.atomic(registers -> {
      registers.get(0);
      registers.get(1);
      if (!met[0]) {
        met[0] = true;
        meeting.arriveAndAwaitAdvance();
      }
      registers.set(own, lastValue.incrementAndGet());
    });
  }
}
