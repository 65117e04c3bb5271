package com.example;

import dev.opaline.GlobalLock;
import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.HtmlReport;
import dev.opaline.checker.Verdict;
import dev.opaline.recorder.Recorder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Goes from a run to a page, which takes the libraries and the resources behind both modules. */
final class Main {
  public static void main(String[] args) throws IOException {
    Path file = Path.of("run.jsonl");
    try (Recorder recorder = Recorder.builder().detectRaces(true).file(file).start()) {
      GlobalLock.builder().observer(recorder).build().ref("old").set("new");
      requireHolds(recorder.finish().verdict().orElseThrow());
    }
    History history = History.read(file);
    Verdict verdict = Checker.create().check(history, Condition.OPACITY);
    requireHolds(verdict);
    HtmlReport.titled("Run").add("run", history, List.of(verdict)).write(Path.of("run.html"));
    System.out.println("recorded and checked");
  }

  private static void requireHolds(Verdict verdict) {
    if (verdict.outcome() != Verdict.Outcome.HOLDS) {
      throw new AssertionError(verdict);
    }
  }
}
