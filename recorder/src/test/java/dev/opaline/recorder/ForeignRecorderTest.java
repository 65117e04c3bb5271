package dev.opaline.recorder;

import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.recorder.ForeignRecorder.Attempt;
import dev.opaline.recorder.ForeignRecorder.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForeignRecorderTest {
  private Path file;
  private ForeignRecorder recorder;
  private Variable x;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    file = folder.resolve("run.jsonl");
    recorder = Recorder.builder().file(file).keepHistory(true).startForeign();
    x = recorder.variable("x", 5);
  }

  @AfterEach
  void stop() throws IOException {
    recorder.close();
  }

  @Test
  void theFileHasNoVersionsAndTheReportNoVerdict() throws IOException {
    increment(recorder.begin());
    assertThat(recorder.finish().verdict()).isEmpty();
    assertThat(Files.readString(file).replaceAll("\"thread\":\"[^\"]*\"", "me")).isEqualTo("""
        {"format":"opaline-history","version":1}
        {"event":"begin","txn":1,me}
        {"event":"declare","var":1,"name":"x","type":"integer","value":5}
        {"event":"read","txn":1,"var":1,"value":5}
        {"event":"write","txn":1,"var":1,"value":6}
        {"event":"try-commit","txn":1}
        {"event":"commit","txn":1}
        {"event":"end"}
        """);
  }

  @Test
  void theCheckerFindsALostUpdate() throws IOException {
    Attempt slow = recorder.begin();
    Threads.start(() -> increment(recorder.begin())).join();
    increment(slow);
    assertThat(Checker.create()
            .check(recorder.finish().history().orElseThrow(), Condition.SERIALIZABILITY)
            .outcome())
        .isEqualTo(VIOLATED);
  }

  @Test
  void aCallOutOfOrderIsRefusedAndRecordsNothing() throws IOException {
    Attempt attempt = recorder.begin();
    assertRefused(recorder::begin, "has not ended");
    assertRefused(attempt::commit, "without requestCommit()");
    Threads.start(() -> assertRefused(attempt::abort, "the attempt began on")).join();
    attempt.requestCommit();
    assertRefused(() -> attempt.read(x, 5), "after requestCommit()");
    attempt.abort();
    assertRefused(attempt::commit, "had aborted");
    Report report = recorder.finish();
    assertThat(report).hasToString("0 commits, 1 aborts; unchecked");
    assertThat(report.history()).isPresent();
  }

  @Test
  void aVariableHasOneNameAndOneRecorder() throws IOException {
    assertThatIllegalArgumentException().isThrownBy(() -> recorder.variable("x", 0));
    try (ForeignRecorder second = Recorder.builder().keepHistory(true).startForeign()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> second.begin().read(x, 5))
          .withMessageContaining("another recorder");
    }
  }

  @Test
  void settingsThatCannotWorkAreRefused() {
    assertRefused(Recorder.builder()::startForeign, "must go somewhere");
    assertRefused(Recorder.builder().file(file).detectRaces(true)::startForeign, "own engines");
  }

  private void increment(Attempt attempt) {
    attempt.read(x, 5);
    attempt.write(x, 6);
    attempt.requestCommit();
    attempt.commit();
  }

  private static void assertRefused(ThrowingCallable call, String reason) {
    assertThatIllegalStateException().isThrownBy(call).withMessageContaining(reason);
  }
}
