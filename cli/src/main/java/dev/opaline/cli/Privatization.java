package dev.opaline.cli;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.recorder.Recorder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;

/**
 * The demo's race: an owner makes a buffer private and writes it plainly, after a writer's
 * transaction that found it still shared.
 *
 * @param verdict the race detector's answer
 */
record Privatization(Engine engine, boolean fenced, Verdict verdict) {
  static Privatization run(Engine engine, boolean fenced) {
    Recorder.Builder settings =
        Recorder.builder().check(false).detectRaces(true).sourceLines(true);
    try (Recorder recorder = settings.start()) {
      play(engine.builder().observer(recorder).build(), fenced);
      return new Privatization(engine, fenced, recorder.finish().raceVerdict().orElseThrow());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The futures fix the schedule. They stand for chance, so the recorder is not told of them. */
  private static void play(Stm stm, boolean fenced) {
    Ref<Boolean> isPrivate = stm.ref("isPrivate", true);
    LongRef buffer = stm.longRef("buffer", 0);
    isPrivate.set(false);

    CompletableFuture<Void> ownerDone = new CompletableFuture<>();
    Runnable write = () -> stm.atomic(tx -> {
      if (!isPrivate.get(tx)) {
        buffer.set(tx, 42);
      }
    });
    try {
      CompletableFuture.runAsync(write, task -> startWriter(task, ownerDone)).join();
      isPrivate.set(true);
      if (fenced) {
        stm.fence();
      }
      buffer.setPlain(1);
    } finally {
      ownerDone.complete(null);
    }
  }

  /** The writer stays alive, since a dead thread might have been joined. */
  private static void startWriter(Runnable task, CompletableFuture<Void> ownerDone) {
    Runnable life = () -> {
      task.run();
      ownerDone.join();
    };
    new Thread(life, "writer").start();
  }

  /** The race is meant to be caught, so the demo fails only on a surprise. */
  ExitStatus status() {
    return verdict.outcome() == expected() ? ExitStatus.SUCCESS : ExitStatus.VIOLATION;
  }

  String describe() {
    if (status() != ExitStatus.SUCCESS) {
      return fenced ? "FALSE ALARM" : "RACE MISSED";
    }
    return fenced ? "clean" : "race caught";
  }

  String toJson() {
    return JsonLine.of(json -> {
      json.writeStringField("workload", "privatization");
      json.writeStringField("engine", engine.toString());
      json.writeBooleanField("fenced", fenced);
      json.writeStringField("condition", verdict.condition().toString());
      json.writeStringField("verdict", verdict.outcome().toString());
      json.writeStringField("expected", expected().toString());
      json.writeStringField("explanation", verdict.explanation());
    });
  }

  private Outcome expected() {
    return fenced ? Outcome.HOLDS : Outcome.VIOLATED;
  }
}
