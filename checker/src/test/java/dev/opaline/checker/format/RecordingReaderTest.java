package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.order.Budget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingReaderTest {
  private static final String DECLARE = "'declare','var':1,'name':'x','type':'integer','value':0";
  private static final String BEGIN = "'begin','txn':1,'thread':'p'";

  private Path file;

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("run.jsonl");
  }

  /** Users keep their recordings, so the fixture must never change. */
  @Test
  void everyReleaseOpensVersionOne() throws IOException {
    History history = Samples.read(file, Samples.versionOne());

    assertThat(history.warnings()).isEmpty();
    assertThat(Samples.outcome(history, Condition.OPACITY)).isEqualTo("holds");
    assertThat(Samples.outcome(history, Condition.RACE_FREEDOM)).isEqualTo("holds");
    Trace trace = Formats.read(file, Budget.unlimited());
    assertThat(trace.transactions().get(0).version()).isEqualTo(1);
    assertThat(trace.transactions().get(1).snapshot()).isEqualTo(1);
    assertThat(trace.events().stream().map(event -> event.txn().thread() + " " + event))
        .containsExactly(
            "main#1 began",
            "main#1 read 100 from balance",
            "main#1 wrote 90 to balance",
            "main#1 read 90 from balance",
            "main#1 released balance",
            "main#1 asked to commit",
            "worker#2 began",
            "main#1 committed",
            "worker#2 depended on version 1",
            "worker#2 read 90 from balance",
            "worker#2 wrote 1.5 to rate",
            "main#1 began a fence",
            "main#1/fence1 began a fence",
            "worker#2 aborted",
            "main#1/fence1 ended a fence",
            "main#1 wrote object #1 to ref3",
            "worker#2 read 0 from (synchronization)",
            "worker#2 read object #1 from ref3");
  }

  @Test
  void aRecordingCutAnywhereIsReadToItsLastWholeLine() throws IOException {
    String whole = new String(Samples.versionOne(), UTF_8);
    for (int length = whole.indexOf("declare"); length < whole.length() - 1; length++) {
      String cut = whole.substring(0, length);
      long lines = cut.chars().filter(c -> c == '}').count();
      assertThat(Samples.read(file, cut).warnings())
          .singleElement()
          .asString()
          .contains("cut short", "line " + lines + ",");
    }
  }

  @Test
  void soIsATruncatedGzip() throws IOException {
    byte[] zipped = Samples.gzip(Samples.versionOne());
    assertThat(Samples.read(file, Arrays.copyOf(zipped, zipped.length - 40)).warnings())
        .hasSize(1);
  }

  @Test
  void halfALineInTheMiddleIsAFault() {
    String text = Samples.recording(BEGIN, DECLARE).replace("\"p\"}", "\"p");
    Samples.assertRefused(file, text, 2, "bad JSON");
  }

  @Test
  void theHeaderMustNameAKnownVersion() {
    String text = Samples.recording(BEGIN);
    Samples.assertRefused(file, text.replace("\"version\":1", "\"version\":2"), 1, "newer Opaline");
    Samples.assertRefused(file, text.replace(Samples.HEADER, ""), 1, "must begin with");
    Samples.assertRefused(file, text + text, 4, "after its \"end\"");
  }

  @Test
  void anUndoKeepsAReadThatMissedItsOwnWrite() throws IOException {
    History history = Samples.read(
        file,
        Samples.recording(
            DECLARE,
            BEGIN,
            "'read','txn':1,'var':1,'value':0",
            "'write','txn':1,'var':1,'value':1",
            "'read','txn':1,'var':1,'value':1",
            "'read','txn':1,'var':1,'value':7",
            "'undo','txn':1,'writes':1"));
    assertThat(Samples.hist(history)).isEqualTo("B1@p R1(x,0) R1(x,7)");
  }

  @Test
  void synchronizationCountsOnlyOnAnIdleThreadAmongPlainAccesses() throws IOException {
    String sync = "'sync','thread':'p'";
    String plain = "'plain-read','thread':'q','var':1,'value':0";
    assertThat(Samples.hist(Samples.read(file, Samples.recording(sync, BEGIN)))).isEqualTo("B1@p");
    assertThat(
            Samples.hist(Samples.read(file, Samples.recording(DECLARE, sync, BEGIN, sync, plain))))
        .isEqualTo("r@p(_synchronization_,0) B1@p r@q(x,0)");
  }

  @Test
  void aPlainAccessInsideABlockSurvivesConversion() throws IOException {
    String text = Samples.recording(DECLARE, BEGIN, "'plain-write','thread':'p','var':1,'value':1");
    assertThat(Samples.jsonl(Samples.read(file, text))).isEqualTo(text).doesNotContain("snapshot");
  }

  @Test
  void aDependencyNamesTheSourceOfARepeatedValue() throws IOException {
    History history = Samples.read(
        file,
        Samples.recording(
            DECLARE,
            BEGIN + ",'snapshot':0",
            "'write','txn':1,'var':1,'value':1",
            "'release','txn':1,'var':1",
            "'begin','txn':2,'thread':'q','snapshot':1",
            "'depend','txn':2,'version':1",
            "'read','txn':2,'var':1,'value':1",
            "'read','txn':2,'var':1,'value':1",
            "'abort','txn':1",
            "'abort','txn':2",
            "'begin','txn':3,'thread':'p','snapshot':2",
            "'write','txn':3,'var':1,'value':1",
            "'try-commit','txn':3",
            "'commit','txn':3,'version':3"));
    assertThat(Samples.outcome(history, Condition.VWC)).isEqualTo("violated");
    assertThat(Samples.outcome(history, Condition.RACE_FREEDOM)).isEqualTo("holds");
    assertThat(Samples.outcome(history, Condition.LAST_USE_OPACITY)).isEqualTo("holds");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
          'jump'                                | is not an event
          'read','txn':1,'var':1                | "value" is missing
          'read','txn':1,'var':1,'value':1.5    | must be an integer
          'read','txn':1,'var':2,'value':0      | has not been declared
          'abort','txn':2                       | T2 has not begun
          'abort','txn':1,'txn':1               | Duplicate
          'begin','txn':1,'thread':'q'          | begins twice
          'begin','txn':2,'thread':'p'          | on the same thread
          'undo','txn':1,'writes':1             | but has 0
          'commit','txn':1                      | without having asked
          """)
  void aFaultGetsItsLineAndCause(String event, String cause) {
    Samples.assertRefused(file, Samples.recording(DECLARE, BEGIN, event), 4, cause);
  }
}
